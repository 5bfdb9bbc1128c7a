#pragma once

#include <string>

#include "pddl/explanation.hpp"

namespace snapcheck::html {

/// HTML for a page(): a bar for each step, the failure marked, and beneath them the atoms and
/// fluents involved over time. For a valid plan those are the first ones of the goal. Events and
/// processes get rows like steps, and fluents that change continuously get curves.
/// The row of the step to blame gets the id `anchor`, unless that is empty.
std::string timeline(const Task& task, const Plan& plan, const Options& options,
                     const Explanation& explanation, std::string_view anchor = "");

}  // namespace snapcheck::html

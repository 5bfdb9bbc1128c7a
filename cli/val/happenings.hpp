#pragma once

#include "pddl/explanation.hpp"

namespace snapcheck::cli::val {

/// The plan and its run, up to the failure if there is one. Returns the advice on that.
std::string write_happenings(const Task& task, const Plan& plan, const Options& options,
                             const Explanation& explanation);

}  // namespace snapcheck::cli::val

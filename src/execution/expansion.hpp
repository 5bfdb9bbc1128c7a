#pragma once

#include "pddl/task.hpp"

namespace snapcheck {

/// How an engine takes wide quantifiers. The fast validator joins them with the facts, and shares
/// one that is the same for all steps.
enum class Quantifiers : std::uint8_t { expanded_for_each_step, shared };

/// Throws LimitExceededIn if the quantifiers of a step, of the goal, of the constraints, of events
/// and processes or of the whole plan expand past the limit. It only counts, so it is quick, and it
/// is called before any engine runs. Returns the count for the whole plan.
std::size_t check_expansion(const Task& task, const Plan& plan,
                            Quantifiers quantifiers = Quantifiers::expanded_for_each_step);

}  // namespace snapcheck

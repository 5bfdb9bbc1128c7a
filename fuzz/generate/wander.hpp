#pragma once

#include "fuzz/generate/choices.hpp"
#include "pddl/task.hpp"

namespace snapcheck::fuzz {

/// Adds up to that many random steps to the end of a plan, each of which can be taken. The plan
/// must run without a failure. The goal and the constraints play no part. So a task that came
/// without a plan gets one, for some other goal.
void wander(Case& example, Index steps, Choices& choices);

}  // namespace snapcheck::fuzz

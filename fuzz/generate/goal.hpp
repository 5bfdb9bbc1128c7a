#pragma once

#include "fuzz/generate/policy.hpp"

namespace snapcheck::fuzz {

/// Makes the goal describe the state in which the plan ends if no failure stops it. Then a wrong
/// effect changes a validator's verdict, and so does a failure that it overlooks. With dynamics,
/// only a plan that does not fail has such a state, and the goal of any other is left empty.
void derive_goal(Case& example, Choices& choices, const Policy& policy);

}  // namespace snapcheck::fuzz

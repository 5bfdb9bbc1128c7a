#pragma once

#include "execution/world.hpp"
#include "fuzz/generate/policy.hpp"

namespace snapcheck::fuzz {

/// A formula that says what a cell is now, if the policy allows one.
std::optional<Formula> description_of(execution::Cell cell, execution::World& world,
                                      const Policy& policy);

/// Makes the goal describe the state in which the plan ends if no failure stops it. Then a wrong
/// effect changes a validator's verdict, and so does a failure that it overlooks.
void derive_goal(Case& example, Choices& choices, const Policy& policy);

}  // namespace snapcheck::fuzz

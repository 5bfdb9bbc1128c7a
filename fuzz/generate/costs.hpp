#pragma once

#include "fuzz/generate/policy.hpp"

namespace snapcheck::fuzz {

/// Gives a task without numbers the `:action-costs` of the competitions: most actions cost a whole
/// number, or one that depends on their first argument. No verdict changes.
void add_action_costs(Task& task, Choices& choices);

}  // namespace snapcheck::fuzz

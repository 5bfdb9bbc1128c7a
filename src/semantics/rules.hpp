#pragma once

// Derived predicates, taken literally: every rule is ground, and every state is worked out anew.

#include "semantics/ground_plan.hpp"

namespace snapcheck::reference {

class Grounder;

/// The rules of the derived atoms that the grounder has met, and of all that those lead to.
GroundRules ground_rules(const Task& task, Grounder& grounder);

/// Gives the derived atoms their truth: stratum by stratum, the least fixed point of the rules.
void derive(const GroundRules& rules, GroundState& state);

}  // namespace snapcheck::reference

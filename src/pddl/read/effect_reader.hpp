#pragma once

// Sorts the effects of an action into its snap actions. Any nesting of `forall` and `when` becomes
// a flat list of ConditionalEffects or ContinuousEffects.

#include "pddl/read/formula_reader.hpp"

namespace snapcheck {

/// The action's parameters must be in scope.
void read_effects(const Syntax::EffectContext& effect, Action& action, Resolver& resolver);
void read_effects(const Syntax::TimedEffectContext& effect, Action& action, Resolver& resolver);
void read_process_effects(const Syntax::EffectContext& effect, Action& process, Resolver& resolver);

}  // namespace snapcheck

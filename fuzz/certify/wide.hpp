#pragma once

// The fast validator has ways to spare work that only wide tasks and long plans bring out: slices,
// gauges, joins and the upkeep of derived atoms. The generator's cases are too small for those.

#include "fuzz/generate/choices.hpp"
#include "pddl/outcome.hpp"

namespace snapcheck::fuzz {

/// Its conditions are preferences and conditions of effects. So the plan goes on when they turn,
/// and a turn that is missed shows in the violations or the last state.
Case wide_case(Choices& choices);

/// Mostly the default ones.
Options options_for_wide_case(Choices& choices);

}  // namespace snapcheck::fuzz

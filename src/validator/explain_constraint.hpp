#pragma once

#include "pddl/explanation.hpp"
#include "validator/sweep.hpp"

namespace snapcheck::fast {

/// The finished sweep has left the state at fault behind, so this runs the plan again up to it.
Explanation explain_constraint(const Broken& broken, Sweep& finished);

}  // namespace snapcheck::fast

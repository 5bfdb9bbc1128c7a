#pragma once

#include "semantics/ground_plan.hpp"

namespace snapcheck::reference {

/// The state-sequence semantics: definitions 4 to 6.
Outcome judge_by_states(const GroundPlan& plan, const Options& options);

}  // namespace snapcheck::reference

#pragma once

// The happening-sequence semantics: definitions 7 and 9, and the second half of algorithm 1.

#include "semantics/induced.hpp"

namespace snapcheck::reference {

/// Executes any induced happening sequence of the plan, and checks the goal.
Outcome execute(const Happenings& happenings, const GroundPlan& plan, const Options& options);

/// Algorithm 1's check-plan.
inline Outcome judge_by_happenings(const GroundPlan& plan, const Options& options) {
  return execute(simplify_plan(plan), plan, options);
}

}  // namespace snapcheck::reference

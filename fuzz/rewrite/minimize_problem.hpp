#pragma once

#include "oracle/planners/causes.hpp"

namespace snapcheck::fuzz {

/// Reduces a planner's finding while its known plan stays valid, its goal false at first, and the
/// planner makes the same kind of mistake for the same cause. If `stop` is set meanwhile, the
/// finding is left as small as it has become.
void minimize_problem(oracle::Finding& finding, const oracle::PlannerCauses& causes,
                      const oracle::Solver& solver, const std::atomic<bool>& stop);

}  // namespace snapcheck::fuzz

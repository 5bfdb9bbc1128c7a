#pragma once

// The trajectory constraints of PDDL 3, as statements about a stored sequence of states.

#include "semantics/ground_plan.hpp"

namespace snapcheck::reference {

struct TimedState {
  Real time;
  GroundState state;
};

/// The initial state at time 0, and then the state after each time point. Where fluents change, it
/// has enough states between those for `always` to meet each truth that its formula takes.
using Trajectory = std::vector<TimedState>;

/// Unknown if one of its formulas is, in any state where it is tested.
Truth truth(const GroundConstraint& constraint, const Trajectory& trajectory, HoldAfter reading);

/// Adds the preferences among the constraints that are violated to the last state's.
std::optional<FailureKind> check_constraints(const GroundPlan& plan, const Trajectory& trajectory,
                                             GroundState& last,
                                             HoldAfter reading = HoldAfter::always);

}  // namespace snapcheck::reference

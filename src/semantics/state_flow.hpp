#pragma once

// How the state-sequence semantics gets from one time point to the next.

#include "semantics/evaluate.hpp"
#include "semantics/interval.hpp"

namespace snapcheck::reference {

/// The numbers of the events, or of the processes, whose preconditions hold.
template <typename Ground>
Set enabled(const std::vector<Ground>& all, const GroundState& state) {
  Set result;
  for (Index i = 0; i < all.size(); ++i) {
    if (truth(all[i].precondition, state) == Truth::yes) result.insert(i);
  }
  return result;
}

/// Gives the interval its flow, under the running steps and the active processes. Returns
/// `undefined` or `unsupported` if it has none.
std::optional<FailureKind> find_flow(const GroundPlan& plan, Interval& interval);

Set events_just_after(const GroundPlan& plan, const Interval& interval);

/// The first instant at which a course ends, or at which, or just after which, an event is enabled
/// or a process changes sides. If there is none, the end of the interval.
Real next_time_point(const GroundPlan& plan, const Interval& interval);

/// Calls `visit(time, state)` on the states of an interval, in order, until it returns true: one
/// for each critical instant of the formulas, and one for each piece around those, with the time at
/// which that begins.
template <typename Visit>
void for_each_state(const Interval& interval, const Formulas& formulas, const Rational& slack,
                    Visit visit) {
  for (Real begin = interval.from;;) {
    const Real next = interval.next_critical(begin, formulas, slack);
    if (visit(begin, interval.state_at(between(begin, next))) || next == interval.until) return;
    begin = next;
    if (visit(begin, interval.state_at(begin))) return;
  }
}

}  // namespace snapcheck::reference

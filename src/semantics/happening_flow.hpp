#pragma once

// Where fluents change, one invariant between two time points is not enough. The paper's idea
// carries over, though: no comparison changes its truth but at a root, so it is enough to have the
// invariant at each root, and at one point of each piece between them.

#include "semantics/interval.hpp"

namespace snapcheck::reference {

/// The interval under the running steps and the processes that stay active, or else `undefined` or
/// `unsupported`.
std::variant<Interval, FailureKind> set_in_motion(const Interval& still, const GroundPlan& plan);

/// Where the happenings of an interval go. Each cut has one at its time, and one in the piece that
/// follows it. The first cut is the interval's beginning.
class Cuts {
 public:
  /// For these formulas, and the preconditions of all processes and events.
  Cuts(const Interval& interval, Formulas formulas, const GroundPlan& plan, Rational slack);

  /// The next cut, or else the interval's end.
  Real after(const Real& cut) const { return interval_->next_critical(cut, formulas_, slack_); }

 private:
  const Interval* interval_;
  Formulas formulas_;
  Rational slack_;
};

/// For each process, whether its precondition holds.
std::vector<bool> sides_of_processes(const GroundPlan& plan, const GroundState& state);

}  // namespace snapcheck::reference

#include "semantics/constraints.hpp"

#include "semantics/evaluate.hpp"

namespace snapcheck::reference {
namespace {

/// Whether the constraint tests state i.
bool is_tested(const GroundConstraint& c, const Trajectory& states, std::size_t i) {
  const bool is_last = i + 1 == states.size();
  const Real& t = states[i].time;
  const bool is_in_force_at_u = t <= c.u && (is_last || states[i + 1].time > c.u);
  switch (c.op) {
    case Modality::at_end: return is_last;
    case Modality::hold_during: return c.u < c.v && (is_in_force_at_u || (c.u < t && t < c.v));
    case Modality::hold_after: return is_in_force_at_u || c.u < t;
    default: return true;
  }
}

/// `p` and `q` are the states in which those hold, among the `tested` ones.
bool holds(const GroundConstraint& c, const Set& tested, const Set& p, const Set& q,
           const Trajectory& states) {
  const auto each_p_has_q = [&](auto is_answer) {
    return std::ranges::all_of(p, [&](Index i) {
      return std::ranges::any_of(q, [&](Index j) { return is_answer(i, j); });
    });
  };
  switch (c.op) {
    case Modality::sometime: return !p.empty();
    case Modality::at_most_once:
      return std::ranges::count_if(p, [&](Index i) { return i == 0 || !p.contains(i - 1); }) <= 1;
    case Modality::sometime_after: return each_p_has_q([](Index i, Index j) { return j >= i; });
    case Modality::sometime_before: return each_p_has_q([](Index i, Index j) { return j < i; });
    case Modality::within:
      return std::ranges::any_of(p, [&](Index i) { return states[i].time <= c.u; });
    case Modality::always_within:
      return each_p_has_q(
          [&](Index i, Index j) { return j >= i && states[j].time - states[i].time <= c.u; });
    default: return p == tested;
  }
}

/// Only `always` and `at end` have a meaning over a fluent that changes continuously.
bool is_supported(const GroundConstraint& c, const Set& driven, const GroundRules& rules) {
  return driven.empty() || c.op == Modality::always || c.op == Modality::at_end ||
         (disjoint(fluents_read(c.p, rules), driven) && disjoint(fluents_read(c.q, rules), driven));
}

}  // namespace

Truth truth(const GroundConstraint& constraint, const Trajectory& trajectory, HoldAfter reading) {
  Set tested;
  Set p;
  Set q;
  for (Index i = 0; i < trajectory.size(); ++i) {
    if (!is_tested(constraint, trajectory, i)) continue;
    const Truth first = truth(constraint.p, trajectory[i].state);
    const Truth second = truth(constraint.q, trajectory[i].state);
    if (first == Truth::unknown || second == Truth::unknown) return Truth::unknown;
    tested.insert(i);
    if (first == Truth::yes) p.insert(i);
    if (second == Truth::yes) q.insert(i);
  }
  if (constraint.op == Modality::hold_after && reading == HoldAfter::sometime)
    return p.empty() ? Truth::no : Truth::yes;
  return holds(constraint, tested, p, q, trajectory) ? Truth::yes : Truth::no;
}

std::optional<FailureKind> check_constraints(const GroundPlan& plan, const Trajectory& trajectory,
                                             GroundState& last, HoldAfter reading) {
  for (const GroundConstraint& constraint : plan.constraints) {
    if (!is_supported(constraint, last.driven, plan.rules)) return FailureKind::unsupported;
  }
  std::optional<FailureKind> failure;
  for (const GroundConstraint& constraint : plan.constraints) {
    const Truth is_met = truth(constraint, trajectory, reading);
    if (is_met == Truth::unknown) return FailureKind::undefined;
    if (is_met == Truth::yes) continue;
    if (constraint.instance == no_index) {
      failure = FailureKind::constraint;
    } else {
      last.violated.insert(constraint.instance);
    }
  }
  return failure;
}

}  // namespace snapcheck::reference

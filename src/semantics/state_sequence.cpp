#include "semantics/state_sequence.hpp"

#include "semantics/constraints.hpp"
#include "semantics/evaluate.hpp"
#include "semantics/rules.hpp"

namespace snapcheck::reference {
namespace {

using SnapActions = SmallVector<const SnapAction*, 8>;
using Occurrences = SmallVector<Occurrence, 4>;

/// Definition 5: the snap actions at t.
SnapActions snap_actions_at(const Rational& t, const GroundPlan& plan) {
  SnapActions result;
  for (const GroundStep& step : plan.steps) {
    if (step.start == t) result.push_back(&step.at_start);
    if (step.durative && step.end == t) result.push_back(&step.at_end);
  }
  return result;
}

/// Definition 5: the invariants at t. The paper prints t < end, with which theorem 1 is false;
/// its Isabelle listing has this bound.
SnapActions invariants_at(const Rational& t, const GroundPlan& plan) {
  SnapActions result;
  for (const GroundStep& step : plan.steps) {
    if (step.start < t && t <= step.end) result.push_back(&step.invariant);
  }
  return result;
}

bool commute(const Change& a, const Change& b) {
  return a.fluent != b.fluent || (a.additive && b.additive);
}

bool non_interfering(const Occurrence& a, const Occurrence& b) {
  // Definition 4.
  if (!(disjoint(a.atoms_read, b.adds) && disjoint(a.atoms_read, b.deletes) &&
        disjoint(b.atoms_read, a.adds) && disjoint(b.atoms_read, a.deletes) &&
        disjoint(a.adds, b.deletes) && disjoint(b.adds, a.deletes))) {
    return false;
  }
  // Beyond the paper.
  for (const Change& change : a.changes) {
    if (b.fluents_read.contains(change.fluent)) return false;
    for (const Change& other : b.changes) {
      if (!commute(change, other)) return false;
    }
  }
  return std::ranges::none_of(
      b.changes, [&](const Change& change) { return a.fluents_read.contains(change.fluent); });
}

template <typename Range, typename Relation>
bool pairwise(const Range& range, Relation holds) {
  for (std::size_t i = 0; i < range.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (!holds(range[j], range[i])) return false;
    }
  }
  return true;
}

/// Definition 5 (i).
std::optional<FailureKind> check_invariants(const SnapActions& invariants, GroundState& state) {
  Truth hold = Truth::yes;
  for (const SnapAction* invariant : invariants) {
    hold = std::min(hold, truth(invariant->precondition, state));
    if (!remember(*invariant, state)) hold = std::min(hold, Truth::unknown);
  }
  if (hold == Truth::yes) return std::nullopt;
  return hold == Truth::no ? FailureKind::invariant : FailureKind::undefined;
}

/// Definition 5 (ii) and (iii).
std::optional<FailureKind> check_snap_actions(const Occurrences& all, const GroundState& state,
                                              bool remembered_all, const Options& options) {
  Truth durations = Truth::yes;
  Truth preconditions = Truth::yes;
  for (const Occurrence& a : all) {
    for (const GroundBound& bound : a.snap->bounds) {
      durations = std::min(durations, truth(bound, state, options.duration_tolerance));
    }
    preconditions = std::min(preconditions, truth(a.snap->precondition, state));
  }
  if (durations == Truth::no) return FailureKind::duration;
  if (preconditions == Truth::no) return FailureKind::precondition;
  if (durations == Truth::unknown || preconditions == Truth::unknown || !remembered_all ||
      !std::ranges::all_of(all, &Occurrence::defined)) {
    return FailureKind::undefined;
  }

  const auto compatible = [&](const Occurrence& a, const Occurrence& b) {
    return non_interfering(a, b) ||
           (options.equal_snaps == EqualSnaps::merged && equal_as_in_paper(*a.snap, *b.snap));
  };
  const auto consistent = [](const Occurrence& a) { return pairwise(a.changes, commute); };
  if (pairwise(all, compatible) && std::ranges::all_of(all, consistent)) return std::nullopt;
  return FailureKind::interference;
}

/// Definition 5 (iv).
void advance(GroundState& state, const Occurrences& all) {
  for (const Occurrence& a : all) state.atoms -= a.deletes;
  for (const Occurrence& a : all) state.atoms += a.adds;
  for (const Occurrence& a : all) {
    for (const auto& [fluent, additive, amount] : a.changes) {
      state.values[fluent] = additive ? state.values[fluent].value() + amount : amount;
    }
  }
}

struct Past {
  const Rational* time;
  Occurrence occurrence;
};

/// Checks definition 6, and fills in the outcome of a plan that meets it.
std::optional<Failure> first_failure(const GroundPlan& plan, const Options& options,
                                     GroundState& state, Outcome& outcome) {
  if (!plan.well_formed) return Failure{FailureKind::bad_step};
  const std::vector<Rational> times = time_points(plan);
  std::vector<Past> history;
  history.reserve(2 * plan.steps.size());
  Trajectory trajectory;
  const auto reach_state = [&](const Rational& time) {
    derive(plan.rules, state);
    if (!plan.constraints.empty()) trajectory.push_back({time, state});
  };
  reach_state(0);
  for (std::size_t i = 0; i < times.size(); ++i) {
    // A broken invariant is put down to the time point that led to this state.
    if (const auto kind = check_invariants(invariants_at(times[i], plan), state)) {
      return Failure{*kind, times[i - 1]};
    }
    Occurrences all;
    bool remembered_all = true;
    for (const SnapAction* snap : snap_actions_at(times[i], plan)) {
      remembered_all = remember(*snap, state) && remembered_all;
      all.push_back(occurrence(*snap, state, plan.rules));
    }
    if (const auto kind = check_snap_actions(all, state, remembered_all, options)) {
      return Failure{*kind, times[i]};
    }
    advance(state, all);
    reach_state(times[i]);
    for (Occurrence& a : all) history.push_back({&times[i], std::move(a)});
  }
  if (const Truth goal = truth(plan.goal, state); goal != Truth::yes) {
    return Failure{goal == Truth::no ? FailureKind::goal : FailureKind::undefined};
  }
  if (!prefer(plan.preferred_in_goal, state)) return Failure{FailureKind::undefined};
  if (const auto kind = check_constraints(plan, trajectory, state)) return Failure{*kind};

  std::optional<Rational> separation;
  for (const auto& [later, b] : history) {
    for (const auto& [earlier, a] : history) {
      if (earlier == later) break;
      if (non_interfering(a, b)) continue;
      const Rational gap = *later - *earlier;
      if (gap < options.epsilon) return Failure{FailureKind::separation, *later};
      if (!separation || gap < *separation) separation = gap;
    }
  }
  outcome.separation = std::move(separation);
  outcome.makespan = plan.makespan;
  outcome.violations = violations_in(state, plan);
  if (plan.metric) outcome.metric = value(*plan.metric, state);
  return std::nullopt;
}

}  // namespace

Outcome judge_by_states(const GroundPlan& plan, const Options& options) {
  Outcome outcome;
  GroundState state = plan.initial;
  outcome.failure = first_failure(plan, options, state, outcome);
  outcome.last_state = named(state, plan);
  return outcome;
}

}  // namespace snapcheck::reference

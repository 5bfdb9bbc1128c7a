#include "semantics/state_sequence.hpp"

#include <functional>

#include "pddl/progress.hpp"
#include "semantics/constraints.hpp"
#include "semantics/rules.hpp"
#include "semantics/separation.hpp"
#include "semantics/state_flow.hpp"
#include "semantics/state_transition.hpp"
#include "semantics/strides.hpp"

namespace snapcheck::reference {
namespace {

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

/// The time points that are known before the plan runs.
std::vector<Rational> fixed_time_points(const GroundPlan& plan) {
  std::vector<Rational> times = time_points(plan);
  if (!plan.is_autonomous) return times;
  if (times.empty() || times.front() > 0) times.insert(times.begin(), 0);
  if (times.back() < plan.end) times.push_back(plan.end);
  return times;
}

/// With the ends of the strides between them.
std::vector<Rational> with_strides(std::vector<Rational> times, const Discretisation& how) {
  if (times.empty()) return times;
  const Rational end = times.back();
  check_strides(end, how.step);
  std::vector<Rational> ends;
  for (Rational t = how.after(times.front()); t < end; t += how.step) ends.push_back(t);
  std::vector<Rational> all;
  std::ranges::set_union(times, ends, std::back_inserter(all));
  return all;
}

/// Keeps the failure that is earlier, or at the same time of the kind that comes first.
void keep_first(std::optional<Failure>& first, std::optional<FailureKind> kind, const Real& time) {
  if (kind && (!first || std::tie(time, *kind) < std::tie(*first->time, first->kind))) {
    first = {*kind, time};
  }
}

/// Definition 6.
class StateSequence {
 public:
  StateSequence(const GroundPlan& plan, const Options& options)
      : plan_(&plan), options_(&options), times_(fixed_time_points(plan)), state_(plan.initial) {
    history_.reserve(2 * plan.steps.size());
    if (!options.discretisation) return;
    state_.discretisation = &*options.discretisation;
    if (plan.has_dynamics) times_ = with_strides(std::move(times_), *options.discretisation);
  }

  Outcome judge() {
    Outcome outcome;
    outcome.failure = plan_->well_formed ? run() : Failure{FailureKind::bad_step};
    if (!outcome.failure) outcome.failure = conclude(outcome);
    outcome.last_state = named(state_, *plan_);
    return outcome;
  }

 private:
  std::optional<Failure> run() {
    derive(plan_->rules, state_);
    record(0, state_);
    for (std::size_t i = 0; i < times_.size(); ++i) {
      if (i == 0) {
        await_goal(times_[i]);
      } else if (auto failure = pass(times_[i - 1], times_[i])) {
        return failure;
      }
      if (const auto kind = happen(times_[i])) return Failure{*kind, times_[i]};
    }
    if (!times_.empty()) record(times_.back(), state_);
    return std::nullopt;
  }

  void record(const Real& time, const GroundState& state) {
    if (!plan_->constraints.empty()) trajectory_.push_back({time, state});
  }

  /// The snap actions at t, and beyond the paper the events before and after them.
  std::optional<FailureKind> happen(const Rational& t) {
    fired_ = {};
    if (t > 0 || are_events_prompt()) {
      if (const auto kind = settle(t)) return kind;
    }
    SnapActions together = snap_actions_at(t, *plan_);
    SnapActions in_turn;
    if (options_->same_time == SameTime::ordered) {
      const auto rest =
          std::ranges::stable_partition(together, std::not_fn(&SnapAction::is_whole_step));
      in_turn.assign(rest.begin(), rest.end());
      together.erase(rest.begin(), rest.end());
    }
    if (const auto kind = take(together, t)) return kind;
    for (const SnapAction* step : in_turn) {
      fired_ = {};
      if (const auto kind = take({step}, t)) return kind;
    }
    return std::nullopt;
  }

  /// Definition 5 (ii) to (iv).
  std::optional<FailureKind> take(const SnapActions& snaps, const Rational& t) {
    if (snaps.empty()) return std::nullopt;
    if (const auto kind = check_conditions(snaps, state_, *options_)) return kind;
    Occurrences all;
    for (const SnapAction* snap : snaps) all.push_back(occurrence(*snap, state_, plan_->rules));
    if (const auto kind = check_effects(all, *options_)) return kind;
    advance(state_, all);
    derive(plan_->rules, state_);
    for (Occurrence& a : all) history_.push_back({t, std::move(a)});
    return are_events_prompt() ? settle(t) : std::nullopt;
  }

  /// Definition 5 (i), for the invariants at `until`. A broken one is put down to the time point
  /// that led to this state.
  std::optional<Failure> pass(const Rational& from, const Rational& until) {
    if (plan_->has_dynamics)
      return options_->discretisation ? stride(from, until) : pass_with_dynamics(from, until);
    record(from, state_);
    await_goal(until);
    std::optional<Failure> failure;
    keep_first(failure, check_invariants(invariants_at(until, *plan_), state_, *options_), from);
    return failure;
  }

  // Beyond the paper, down to conclude().

  /// If the goal does not hold after a time point, the plan lasts at least until the next.
  void await_goal(const Real& next) {
    if (next > plan_->end && truth(plan_->goal, state_, options_->numeric_tolerance) != Truth::yes)
      state_.makespan = next;
  }

  bool are_events_prompt() const { return event_times(*plan_, *options_) == EventTimes::at_once; }

  std::optional<FailureKind> settle(const Real& t) {
    if (options_->discretisation && options_->discretisation->events != Turns::together) {
      return fire_in_turns(*plan_, state_, [&](Index event) {
        fired_ = {};
        Set alone;
        alone.insert(event);
        return fire(alone, t);
      });
    }
    for (Set wave; !(wave = enabled(plan_->events, state_)).empty();) {
      if (const auto kind = fire(wave, t)) return kind;
    }
    return std::nullopt;
  }

  std::optional<FailureKind> fire(const Set& wave, const Real& t) {
    Occurrences all;
    for (const Index event : wave)
      all.push_back(occurrence(plan_->events[event], state_, plan_->rules));
    const std::optional<FailureKind> kind = check_effects(all, *options_);
    if (kind != FailureKind::undefined && !disjoint(wave, fired_)) return FailureKind::event;
    if (kind) return kind;
    fired_ += wave;
    advance(state_, all);
    derive(plan_->rules, state_);
    for (Occurrence& a : all) history_.push_back({t, std::move(a)});
    return std::nullopt;
  }

  std::optional<Failure> stride(const Rational& from, const Rational& until) {
    std::optional<FailureKind> kind;
    if (event_times(*plan_, *options_) == EventTimes::around_strides) kind = settle(from);
    if (!kind) kind = check_invariants(invariants_at(until, *plan_), state_, *options_);
    record(from, state_);
    await_goal(until);
    if (!kind) kind = take_stride(*plan_, from, until, state_);
    if (kind) return Failure{*kind, from};
    record(until, state_);
    std::optional<Failure> failure;
    keep_first(failure, check_invariants_around(until), until);
    if (has_overshot(*plan_, until, state_, options_->numeric_tolerance))
      keep_first(failure, FailureKind::invariant, until);
    return failure;
  }

  std::optional<Failure> pass_with_dynamics(const Rational& from, const Rational& until) {
    Real t = from;
    for (Pace pace;;) {
      Interval interval{&plan_->rules, &state_, t, until};
      for (;;) {
        if (const auto stall = find_flow(*plan_, interval)) return failure_without_flow(t, *stall);
        const Set wave = events_just_after(*plan_, interval);
        if (wave.empty()) break;
        if (const auto kind = fire(wave, t)) return Failure{*kind, t};
        if (const auto kind = settle(t)) return Failure{*kind, t};
      }
      t = interval.until = next_time_point(*plan_, interval);
      await_goal(t);
      if (auto failure = cross(interval)) return failure;
      if (t == until) return std::nullopt;
      pace.check(t);
      fired_ = {};
      if (const auto kind = settle(t)) return Failure{*kind, t};
    }
  }

  /// Those of the steps that have t strictly inside them.
  std::optional<FailureKind> check_invariants_around(const Real& t) {
    SnapActions invariants;
    for (const GroundStep& step : plan_->steps) {
      if (step.start < t && t < step.end) invariants.push_back(&step.invariant);
    }
    return check_invariants(invariants, state_, *options_);
  }

  Failure failure_without_flow(const Real& t, FailureKind stall) {
    FailureKind kind = std::min(stall, check_invariants_around(t).value_or(stall));
    for (const GroundStep& step : plan_->steps) {
      if (step.start != t || step.end == t) continue;
      const Truth holds = truth_whatever_follows(step.invariant.precondition, state_, *plan_,
                                                 options_->numeric_tolerance);
      if (holds == Truth::no) kind = FailureKind::invariant;
      if (holds == Truth::unknown) kind = std::min(kind, FailureKind::undefined);
    }
    return {kind, t};
  }

  /// From the state after a time point to that before the next, or else to the first failure.
  std::optional<Failure> cross(const Interval& interval) {
    std::optional<Failure> failure;
    keep_first(failure, check_invariants_around(interval.from), interval.from);
    SnapActions invariants;
    Formulas formulas;
    for (const GroundStep& step : plan_->steps) {
      if (interval.from < step.start || step.end <= interval.from) continue;
      invariants.push_back(&step.invariant);
      append(formulas, formulas_of(step.invariant));
    }
    for_each_state(interval, formulas, options_->numeric_tolerance,
                   [&](const Real& time, GroundState state) {
                     if (failure && failure->time < time) return true;
                     keep_first(failure, check_invariants(invariants, state, *options_), time);
                     state_.lapsed = std::move(state.lapsed);
                     state_.violated = std::move(state.violated);
                     return false;
                   });
    if (!failure) record_for_constraints(interval);
    for (const auto& [fluent, course] : interval.flow) state_.driven.insert(fluent);
    state_ = interval.state_at(failure ? *failure->time : interval.until);
    if (failure) return failure;
    record(interval.until, state_);
    keep_first(failure, check_invariants_around(interval.until), interval.until);
    return failure;
  }

  void record_for_constraints(const Interval& interval) {
    record(interval.from, state_);
    for (const GroundConstraint& constraint : plan_->constraints) {
      if (constraint.op != Modality::always || interval.flow.empty()) continue;
      for_each_state(interval, {&constraint.p}, 0, [&](const Real&, const GroundState& state) {
        // No constraint that can tell these states apart asks for their times.
        record(interval.from, state);
        return false;
      });
    }
  }

  /// Checks the goal and all that follows it, and fills in the outcome of a valid plan.
  std::optional<Failure> conclude(Outcome& outcome) {
    const Rational& slack = options_->numeric_tolerance;
    if (const Truth goal = truth(plan_->goal, state_, slack); goal != Truth::yes) {
      return Failure{goal == Truth::no ? FailureKind::goal : FailureKind::undefined};
    }
    if (!prefer(plan_->preferred_in_goal, state_, slack)) return Failure{FailureKind::undefined};
    if (const auto kind = check_constraints(*plan_, trajectory_, state_, options_->hold_after))
      return Failure{*kind};

    std::optional<Real> separation;
    const std::vector<std::size_t> snaps = snaps_in(history_);
    for (std::size_t j = 0; j < history_.size(); ++j) {
      const auto& [later, b] = history_[j];
      for (const std::size_t i : apart_from(j, history_, snaps)) {
        const auto& [earlier, a] = history_[i];
        if (non_interfering(a, b)) continue;
        const Real gap = later - earlier;
        if (gap < options_->epsilon) return Failure{FailureKind::separation, later};
        separation = least(gap, separation.value_or(gap));
      }
    }
    outcome.separation = std::move(separation);
    outcome.makespan = state_.makespan;
    outcome.violations = violations_in(state_, *plan_);
    if (plan_->metric) outcome.metric = value(*plan_->metric, state_);
    return std::nullopt;
  }

  const GroundPlan* plan_;
  const Options* options_;
  std::vector<Rational> times_;
  GroundState state_;
  std::vector<Past> history_;
  Trajectory trajectory_;
  Set fired_;  ///< The events, at this time.
};

}  // namespace

Outcome judge_by_states(const GroundPlan& plan, const Options& options) {
  return StateSequence(plan, options).judge();
}

}  // namespace snapcheck::reference

#include "semantics/happening_sequence.hpp"

#include "pddl/progress.hpp"
#include "semantics/constraints.hpp"
#include "semantics/happening.hpp"
#include "semantics/happening_flow.hpp"
#include "semantics/rules.hpp"
#include "semantics/separation.hpp"
#include "semantics/strides.hpp"

namespace snapcheck::reference {
namespace {

using List = std::vector<const SnapAction*>;
using Occurred = std::vector<Occurrence>;

/// Algorithm 1's valid-hap-seq, one happening at a time.
class Execution {
 public:
  Execution(const GroundPlan& plan, const Options& options)
      : plan_(&plan), options_(&options), state_(plan.initial) {
    done_.reserve(2 * plan.steps.size());
    if (options.discretisation) state_.discretisation = &*options.discretisation;
  }

  Outcome run(const Happenings& happenings) {
    if (!plan_->well_formed) return failed(FailureKind::bad_step, std::nullopt);
    derive(plan_->rules, state_);
    record(state_);
    const std::optional<FailureKind> kind =
        plan_->has_dynamics ? execute_with_dynamics(happenings) : execute(happenings);
    if (kind) return failed(*kind, now_);
    // Definition 9.
    const Truth goal = truth(plan_->goal, state_, options_->numeric_tolerance);
    if (goal == Truth::no) return failed(FailureKind::goal, std::nullopt);
    // Beyond the paper.
    if (goal == Truth::unknown ||
        !prefer(plan_->preferred_in_goal, state_, options_->numeric_tolerance)) {
      return failed(FailureKind::undefined, std::nullopt);
    }
    if (const auto broken = check_constraints(*plan_, trajectory_, state_, options_->hold_after)) {
      return failed(*broken, std::nullopt);
    }
    return with_separation();
  }

 private:
  /// Null unless the action is an invariant.
  const GroundStep* owner_of(const SnapAction* action) const {
    const auto step = std::ranges::find_if(
        plan_->steps, [&](const GroundStep& each) { return action == &each.invariant; });
    return step == plan_->steps.end() ? nullptr : &*step;
  }

  /// Invariants stand alone, between time points. A failure is put down to the one before.
  std::optional<FailureKind> execute(const Happenings& happenings) {
    for (const Happening& happening : happenings) {
      const Actions actions(happening.actions.data(), happening.actions.size());
      if (owner_of(actions.front()) != nullptr) {
        if (const auto kind = test_invariants(actions, state_)) return kind;
        continue;
      }
      if (lacks_goal_before(happening.time)) state_.makespan = happening.time;
      if (const auto kind = execute_steps(actions, happening.time)) return kind;
      record(state_);
    }
    return std::nullopt;
  }

  std::optional<FailureKind> test_invariants(Actions invariants, GroundState& state) const {
    return test_preconditions(invariants, FailureKind::invariant, state, *options_);
  }

  std::optional<FailureKind> execute_steps(Actions actions, const Rational& time) {
    now_ = time;
    if (options_->same_time == SameTime::together) return execute_together(actions);
    List others;
    std::ranges::remove_copy_if(actions, std::back_inserter(others), &SnapAction::is_whole_step);
    std::optional<FailureKind> kind = execute_together(others);
    for (const SnapAction* const& action : actions) {
      if (kind || !action->is_whole_step()) continue;
      fired_.clear();
      kind = execute_together({&action, 1});
    }
    return kind;
  }

  /// Definition 7.
  std::optional<FailureKind> execute_together(Actions actions) {
    if (actions.empty()) return std::nullopt;
    const auto unmet = test_preconditions(actions, FailureKind::precondition, state_, *options_);
    Occurred all = occurrences_of(actions);
    if (const auto kind = first_of(unmet, test_effects(all, *options_))) return kind;
    apply(std::move(all));
    return settle_if(EventTimes::at_once);
  }

  Occurred occurrences_of(Actions actions) const {
    Occurred all;
    all.reserve(actions.size());
    for (const SnapAction* action : actions)
      all.push_back(occurrence(*action, state_, plan_->rules));
    return all;
  }

  void apply(Occurred all) {
    reference::apply(all, state_);
    derive(plan_->rules, state_);
    for (Occurrence& each : all) done_.push_back({now_, std::move(each)});
  }

  /// Keeps a state if a constraint will ask.
  void record(const GroundState& state) {
    if (!plan_->constraints.empty()) trajectory_.push_back({now_, state});
  }

  // Beyond the paper, down to with_separation().

  /// Whether the plan has to wait past its end for the goal, if nothing happens until then.
  bool lacks_goal_before(const Rational& time) const {
    return time > plan_->end &&
           truth(plan_->goal, state_, options_->numeric_tolerance) != Truth::yes;
  }

  List events_in(const GroundState& state) const {
    List events;
    for (const SnapAction& event : plan_->events) {
      if (truth(event.precondition, state) == Truth::yes) events.push_back(&event);
    }
    return events;
  }

  /// A happening of these events.
  std::optional<FailureKind> execute_wave(const List& events) {
    Occurred all = occurrences_of(events);
    std::optional<FailureKind> kind = test_effects(all, *options_);
    if (std::ranges::find_first_of(events, fired_) != events.end() &&
        kind != FailureKind::undefined) {
      kind = FailureKind::event;
    }
    if (kind) return kind;
    append(fired_, events);
    apply(std::move(all));
    return std::nullopt;
  }

  /// Executes the events that are enabled, and then those that they enable, and so on.
  std::optional<FailureKind> settle() {
    if (options_->discretisation && options_->discretisation->events != Turns::together) {
      return fire_in_turns(*plan_, state_, [&](Index event) {
        fired_.clear();
        return execute_wave({&plan_->events[event]});
      });
    }
    for (List events; !(events = events_in(state_)).empty();) {
      if (const auto kind = execute_wave(events)) return kind;
    }
    return std::nullopt;
  }

  std::optional<FailureKind> settle_if(EventTimes times) {
    return event_times(*plan_, *options_) == times ? settle() : std::nullopt;
  }

  /// An invariant of the sequence stands for all happenings that it gets in its interval.
  std::optional<FailureKind> execute_with_dynamics(const Happenings& happenings) {
    List invariants;
    if (options_->discretisation) {
      const Rational last = happenings.empty() ? 0 : happenings.back().time;
      check_strides(plan_->is_autonomous ? std::max(last, plan_->end) : last,
                    options_->discretisation->step);
    }
    std::optional<FailureKind> kind = settle_if(EventTimes::at_once);
    for (const Happening& happening : happenings) {
      if (kind) return kind;
      const Actions actions(happening.actions.data(), happening.actions.size());
      if (owner_of(actions.front()) != nullptr) {
        append(invariants, actions);
        continue;
      }
      kind = run_to(happening.time, std::exchange(invariants, {}));
      if (!kind) kind = execute_steps(actions, happening.time);
    }
    if (!kind && plan_->is_autonomous) kind = run_to(plan_->end, invariants);
    record(state_);
    return kind;
  }

  /// Lets time pass, and executes the events on the way and those that are due on arrival.
  std::optional<FailureKind> run_to(const Rational& time, const List& invariants) {
    for (Pace pace; now_ < time;) {
      const bool strides = options_->discretisation.has_value();
      if (const auto kind =
              strides ? stride(time, invariants) : leave_time_point(time, invariants, pace))
        return kind;
      record(state_);
      if (const auto kind = test_invariants(those_around_now(invariants), state_)) return kind;
      fired_.clear();
      if (const auto kind = settle()) return kind;
    }
    return std::nullopt;
  }

  /// Ends in the state before the next time point.
  std::optional<FailureKind> stride(const Rational& latest, const List& invariants) {
    const Rational from = now_.rational();
    const Rational until = std::min(latest, options_->discretisation->after(from));
    if (const auto kind = settle_if(EventTimes::around_strides)) return kind;
    if (const auto kind = test_invariants(invariants, state_)) return kind;
    record(state_);
    if (lacks_goal_before(until)) state_.makespan = until;
    if (const auto kind = take_stride(*plan_, from, until, state_)) return kind;
    now_ = until;
    if (!has_overshot(*plan_, until, state_, options_->numeric_tolerance)) return std::nullopt;
    return FailureKind::invariant;
  }

  List those_around_now(List invariants) const {
    std::erase_if(invariants, [&](const SnapAction* invariant) {
      return owner_of(invariant)->start >= now_ || owner_of(invariant)->end <= now_;
    });
    return invariants;
  }

  /// Ends in the state before the next time point.
  std::optional<FailureKind> leave_time_point(const Rational& latest, const List& invariants,
                                              Pace& pace) {
    pace.check(now_);
    for (;;) {
      const auto motion = set_in_motion({&plan_->rules, &state_, now_, latest}, *plan_);
      if (const auto* stall = std::get_if<FailureKind>(&motion)) {
        return first_of(*stall, test_without_motion(invariants));
      }
      const auto& interval = std::get<Interval>(motion);
      const Cuts cuts(interval, formulas_to_cut_at(invariants), *plan_,
                      options_->numeric_tolerance);
      const Real first_cut = cuts.after(now_);
      const List events = events_in(interval.state_at(between(now_, first_cut)));
      if (events.empty()) {
        const bool lacks_goal = lacks_goal_before(latest);
        const std::optional<FailureKind> kind = execute_cuts(interval, cuts, first_cut, invariants);
        if (lacks_goal && now_ > plan_->end) state_.makespan = now_;
        return kind;
      }
      if (const auto kind = execute_wave(events)) return kind;
      if (const auto kind = settle()) return kind;
    }
  }

  std::optional<FailureKind> test_without_motion(const List& invariants) {
    std::optional<FailureKind> kind = test_invariants(those_around_now(invariants), state_);
    for (const SnapAction* invariant : invariants) {
      const Truth holds = truth_whatever_follows(invariant->precondition, state_, *plan_,
                                                 options_->numeric_tolerance);
      if (holds == Truth::yes) continue;
      kind = first_of(kind, holds == Truth::no ? FailureKind::invariant : FailureKind::undefined);
    }
    return kind;
  }

  Formulas formulas_to_cut_at(const List& invariants) const {
    Formulas formulas;
    for (const SnapAction* invariant : invariants) append(formulas, formulas_of(*invariant));
    for (const GroundConstraint& constraint : plan_->constraints) {
      if (constraint.op == Modality::always) formulas.push_back(&constraint.p);
    }
    return formulas;
  }

  /// Executes the invariants at each cut and after it, up to a cut that is a time point. A failure
  /// in a piece is put down to the cut before. `next` is the one after the interval's beginning.
  std::optional<FailureKind> execute_cuts(const Interval& interval, const Cuts& cuts, Real next,
                                          const List& invariants) {
    for (const auto& [fluent, course] : interval.flow) state_.driven.insert(fluent);
    GroundState piece = interval.state_at(between(now_, next));
    const std::vector<bool> sides = sides_of_processes(*plan_, piece);
    const auto is_quiet = [&](const GroundState& state) {
      return events_in(state).empty() && sides_of_processes(*plan_, state) == sides;
    };
    while (is_quiet(piece)) {
      const auto at_cut = test_invariants(those_around_now(invariants), state_);
      piece.lapsed = state_.lapsed;
      piece.violated = state_.violated;
      if (const auto kind = first_of(at_cut, test_invariants(invariants, piece))) return kind;
      record(state_);
      record(piece);
      state_ = std::move(piece);

      now_ = next;
      state_ = interval.state_at(now_);
      if (now_ == interval.until || interval.is_cut_short_at(now_) || !is_quiet(state_)) break;
      next = cuts.after(now_);
      piece = interval.state_at(between(now_, next));
    }
    return std::nullopt;
  }

  Outcome with_separation() const {
    std::optional<Real> separation;
    const std::vector<std::size_t> snaps = snaps_in(done_);
    for (std::size_t later = 0; later < done_.size(); ++later) {
      const auto& [time, b] = done_[later];
      std::vector<std::size_t> apart = apart_from(later, done_, snaps);
      std::ranges::reverse(apart);  // The nearest comes first.
      for (const std::size_t earlier : apart) {
        const Occurrence& a = done_[earlier].occurrence;
        if (!disturbs(a, b) && !disturbs(b, a)) continue;
        const Real gap = time - done_[earlier].time;
        if (gap < options_->epsilon) return failed(FailureKind::separation, time);
        separation = least(gap, separation.value_or(gap));
        break;
      }
    }
    return {.last_state = named(state_, *plan_),
            .makespan = state_.makespan,
            .metric = plan_->metric ? value(*plan_->metric, state_) : std::nullopt,
            .separation = separation,
            .violations = violations_in(state_, *plan_)};
  }

  Outcome failed(FailureKind kind, std::optional<Real> time) const {
    return {Failure{kind, std::move(time)}, named(state_, *plan_)};
  }

  const GroundPlan* plan_;
  const Options* options_;
  GroundState state_;
  Real now_;  ///< The last time point, or a later cut.
  std::vector<Past> done_;
  Trajectory trajectory_;
  List fired_;  ///< The events, at this time.
};

}  // namespace

Outcome execute(const Happenings& happenings, const GroundPlan& plan, const Options& options) {
  return Execution(plan, options).run(happenings);
}

}  // namespace snapcheck::reference

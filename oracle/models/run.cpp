#include "oracle/models/run.hpp"

#include <cmath>

#include "oracle/models/dynamics.hpp"
#include "oracle/models/preferences.hpp"

namespace snapcheck::oracle {
namespace {

using enum Quirk;
using execution::Access;
using execution::Event;

/// Past this, a validator's answer is held against only some of the ways that it may have gone.
constexpr int most_runs = 100;

std::vector<ModelScope> with_further_scopes(std::vector<ModelScope> scopes, const Plan& plan) {
  while (scopes.size() < plan.steps.size()) {
    scopes.push_back({.binding = plan.steps[scopes.size()].arguments, .step = count_of(scopes)});
  }
  return scopes;
}

class Model {
 public:
  /// The plan may have more steps than were `taken`, for processes and events.
  Model(const Task& task, const Plan& plan, ModelPlan taken, QuirkLog& quirks,
        Requirements declared)
      : task_(&task),
        quirks_(&quirks),
        declared_(declared),
        schedule_(std::move(taken.schedule)),
        times_(std::move(taken.times)),
        evaluator_(task, with_further_scopes(taken.scopes, plan), quirks),
        stepper_(plan, evaluator_),
        constraints_(task, evaluator_, quirks),
        preferences_(evaluator_, quirks),
        may_linger_(taken.scopes.size()) {
    if (!task.domain.has_dynamics()) return;
    dynamics_.emplace(
        plan, schedule_, evaluator_, quirks, prediction_,
        DynamicsModel::Host{
            [this](std::span<const Event> events) { execute(events); },
            [this] { check_invariants(); }, [this](Index step) { check_early(step); },
            [this](double time) { constraints_.observe({std::nullopt, time}, was_running_); }});
  }

  Prediction run() {
    // The conditions of such effects are uninitialized pointers, which VAL follows or frees.
    for (Index step = 0; step < may_linger_.size(); ++step) {
      for (const ConditionalEffect& effect : stepper_.action_of(step).end.conditional_effects) {
        if (evaluator_.is_taken_as_unconditional(effect)) prediction_.may_crash = true;
      }
    }
    if (constraints_.may_crash()) prediction_.may_crash = true;
    execute_plan();
    // VAL stops at a broken constraint before it gets to a refusal or a hang. The model only judges
    // constraints in the end.
    if ((prediction_.may_refuse || prediction_.may_hang) && constraints_.may_have_failed())
      prediction_.may_be_invalid = true;
    if (evaluator_.has_read_undefined() && quirks_->applies(undefined_read_refused))
      prediction_.may_refuse = true;
    return prediction_;
  }

 private:
  struct MetricState {
    QuirkyEvaluator::Values values;
    Number total_time;
    bool is_late;  ///< Timed literals are still to come.
  };

  void execute_plan() {
    const auto last_step =
        std::ranges::find_if(schedule_.events().rbegin(), schedule_.events().rend(),
                             [](const Event& event) { return event.step() != no_index; });
    const bool has_steps = last_step != schedule_.events().rend();
    Number now{0};
    Number makespan{0};
    bool has_metric = false;
    dynamics_ ? dynamics_->begin(time_of(0).value_or(0)) : constraints_.observe(now, false);
    if (!prediction_.may_be_valid) return;
    for (std::size_t happening = 0; schedule_.advance(); ++happening) {
      // Without a step, VAL reads the plan's end from the memory before an array.
      const bool is_late = !has_steps || schedule_.time() > last_step->time;
      if (is_late && !has_metric && quirks_->applies(metric_before_late_literals)) {
        note_state(dynamics_ ? Number{std::nullopt, dynamics_->clock()} : now, true);
        // A step that outlives its end is checked once more, at the next happening's time.
        if (has_lingering_step()) note_state(times_[happening], true);
        has_metric = has_steps;
      }
      if (is_late && !quirks_->has(metric_before_late_literals) && !has_goal())
        makespan = times_[happening];
      was_running_ = has_lingering_step();
      execute(schedule_.now());
      if (!dynamics_) {
        constraints_.observe(times_[happening], was_running_);
        if (happening + 1 < times_.size()) check_invariants();
      } else if (prediction_.may_be_valid) {
        dynamics_->pass(time_of(happening).value(), time_of(happening + 1));
      }
      if (!prediction_.may_be_valid) return;
      now = times_[happening];
      if (!is_late) makespan = now;
    }
    ModelScope scope;
    require(has_goal());
    require(preferences_.test(task_->problem.preferences, &Preference::at_end, no_index, scope));
    const auto [may_hold, may_fail] = constraints_.judge(preferences_.counts());
    require(may_hold);
    if (may_fail) prediction_.may_be_invalid = true;
    if (!has_metric) note_state(quirks_->has(metric_before_late_literals) ? now : makespan, false);
    for (MetricState& state : metric_states_) {
      evaluator_.values() = std::move(state.values);
      for (const Number& value :
           preferences_.metrics(*task_->problem.metric, state.total_time, state.is_late)) {
        note_metric(value);
      }
    }
  }

  bool has_goal() {
    ModelScope scope;
    return evaluator_.test(task_->problem.goal, scope).surely;
  }

  std::optional<double> time_of(std::size_t happening) const {
    return happening < times_.size() ? std::optional(static_cast<double>(times_[happening].rounded))
                                     : std::nullopt;
  }

  bool has_lingering_step() const {
    for (Index step = 0; step < may_linger_.size(); ++step) {
      if (may_linger_[step] || stepper_.is_running(step)) return true;
    }
    return false;
  }

  /// The metric is read from this state, once all violations have been counted.
  void note_state(Number total_time, bool is_late) {
    if (!task_->problem.metric) return;
    if (!declared_.has(Requirement::durative_actions) &&
        quirks_->applies(total_time_counts_steps)) {
      const Index count = count_of(may_linger_) + count_of(task_->problem.timed_literals);
      total_time = {count, static_cast<long double>(count)};
    }
    metric_states_.push_back({evaluator_.values(), std::move(total_time), is_late});
  }

  void note_metric(const Number& value) {
    const auto rounded = static_cast<double>(value.rounded);
    if (value.exact && !quirks_->applies(floating_point)) {
      prediction_.metrics.push_back(*value.exact);
    } else if (std::isfinite(rounded)) {
      prediction_.metrics.push_back(Rational::from_double(rounded));
    } else {
      prediction_.may_print_no_number = true;
    }
  }

  void require(bool holds) {
    if (holds) return;
    prediction_.may_be_valid = false;
    prediction_.may_be_invalid = true;
  }

  void execute(std::span<const Event> events) {
    const std::vector<Event> bystanders =
        dynamics_ ? dynamics_->bystanders(events) : std::vector<Event>();
    for (const std::span<const Event> some : {events, std::span(bystanders)}) {
      for (const Event& event : some) {
        if (event.role != Event::Role::timed_literal) check_conditions(event);
        require(stepper_.take(event));
      }
    }
    auto& touches = stepper_.touches();
    std::ranges::stable_sort(touches, {}, &ModelTouch::cell);
    if (quirks_->has(forall_updates_overwrite)) keep_last_updates_of_foralls();
    for (std::span<const ModelTouch> rest(touches.data(), touches.size()); !rest.empty();) {
      const execution::Cell cell = rest.front().cell;
      const std::span of_cell(rest.begin(),
                              std::ranges::upper_bound(rest, cell, {}, &ModelTouch::cell));
      const Conflict conflict = conflict_among(of_cell, evaluator_.world().is_fluent(cell),
                                               events.size() + bystanders.size(), *quirks_);
      require(conflict != Conflict::certain);
      if (conflict == Conflict::possible) prediction_.may_be_invalid = true;
      rest = rest.subspan(of_cell.size());
    }
    for (const Event& event : bystanders) {
      touches.erase(std::remove_if(touches.begin(), touches.end(),
                                   [&](const ModelTouch& touch) { return touch.event == &event; }),
                    touches.end());
    }
    if (dynamics_) dynamics_->note_writes({touches.data(), touches.size()});
    stepper_.apply();
    evaluator_.forget_derived_atoms();
  }

  void check_conditions(const Event& event) {
    const Snap& snap = stepper_.snap_of(event);
    ModelScope scope = evaluator_.scope_of(event.source);
    evaluator_.world().reads().clear();
    for (const DurationBound& bound : snap.bounds) require(evaluator_.is_met(bound, scope));
    using enum QuirkyEvaluator::Use;
    const bool is_ground_anew = event.role == Event::Role::instant && !scope.binding.empty();
    const bool holds =
        evaluator_.test(snap.precondition, scope, is_ground_anew ? simplified : at_a_point).surely;
    if (event.source >= may_linger_.size()) return stepper_.take_reads(event);
    require(holds);
    if (dynamics_) dynamics_->take(event);
    const auto part = event.role == Event::Role::end ? &Preference::at_end : &Preference::at_start;
    require(
        preferences_.test(stepper_.action_of(event.source).preferences, part, event.source, scope));
    stepper_.take_reads(event);
    may_linger_[event.source] =
        event.role == Event::Role::end &&
        std::ranges::any_of(schedule_.now(), [&](const Event& other) {
          return other.role == Event::Role::start && other.source == event.source;
        });
  }

  void keep_last_updates_of_foralls() {
    auto& touches = stepper_.touches();
    for (auto touch = touches.begin(); touch != touches.end();) {
      const auto overwrites = [&](const ModelTouch& later) {
        return later.cell == touch->cell && later.event == touch->event &&
               later.quantified == touch->quantified && later.access != Access::read;
      };
      const bool is_lost = touch->quantified != 0 && touch->access != Access::read &&
                           evaluator_.world().is_fluent(touch->cell) &&
                           std::any_of(touch + 1, touches.end(), overwrites) &&
                           quirks_->applies(forall_updates_overwrite);
      touch = is_lost ? touches.erase(touch) : touch + 1;
    }
  }

  bool has_effects(const Event& event) const {
    if (event.role != Event::Role::start && event.role != Event::Role::end) return true;
    const Snap& snap = stepper_.snap_of(event);
    return !snap.effects.empty() || !snap.conditional_effects.empty();
  }

  void check_early(Index step) {
    const Action& action = stepper_.action_of(step);
    ModelScope scope = evaluator_.scope_of(step);
    require(preferences_.test(action.preferences, &Preference::over_all, step, scope));
    require(
        evaluator_.test(action.invariant, scope, QuirkyEvaluator::Use::over_an_interval).surely);
  }

  void check_invariants() {
    evaluator_.has_divided_by_infinity();
    require(stepper_.pass_interval());
    const bool is_quiet = std::ranges::none_of(
        schedule_.now(), [&](const Event& event) { return has_effects(event); });
    for (Index step = 0; step < may_linger_.size(); ++step) {
      if (!stepper_.is_running(step) && !may_linger_[step]) continue;
      ModelScope scope = evaluator_.scope_of(step);
      if (const auto& wishes = stepper_.action_of(step).preferences; stepper_.is_running(step)) {
        require(preferences_.test(wishes, &Preference::over_all, step, scope));
      } else if (!wishes.empty() && quirks_->applies(invariant_outlives_step)) {
        preferences_.test(wishes, &Preference::over_all, step, scope, false);
      }
      const Condition& invariant = stepper_.action_of(step).invariant;
      if (evaluator_.test(invariant, scope, QuirkyEvaluator::Use::over_an_interval).surely)
        continue;
      if (stepper_.is_running(step)) {
        require(is_quiet && quirks_->applies(first_interval_unchecked));
      } else if (quirks_->applies(invariant_outlives_step)) {
        prediction_.may_be_invalid = true;
      }
    }
    if (evaluator_.has_divided_by_infinity()) prediction_.may_crash = true;
  }

  const Task* task_;
  QuirkLog* quirks_;
  Requirements declared_;
  execution::Schedule schedule_;
  std::vector<Number> times_;
  QuirkyEvaluator evaluator_;
  execution::Stepper<QuirkyEvaluator> stepper_;
  ConstraintModel constraints_;
  PreferenceModel preferences_;
  std::vector<MetricState> metric_states_;
  /// For each step, whether it started and ended in one happening. VAL may then keep its invariant.
  std::vector<bool> may_linger_;
  bool was_running_ = false;  ///< Some step, before the last happening.
  Prediction prediction_{.may_be_valid = true};
  std::optional<DynamicsModel> dynamics_;
};

}  // namespace

Prediction run_model(const Task& task, const Plan& plan, const ModelPlan& taken, QuirkLog& log,
                     Requirements declared) {
  if (!task.domain.has_dynamics()) return Model(task, plan, taken, log, declared).run();
  log.applies(floating_point);
  const Case whole = with_autonomous_steps(task, plan, log);
  Prediction all;
  for (int runs = 0; runs == 0 || log.guess_again(); ++runs) {
    if (runs == most_runs) {
      all.is_beyond_model = true;  // A guess that is left may be the right one.
      break;
    }
    const Prediction one = Model(whole.task, whole.plan, taken, log, declared).run();
    for (const auto outcome :
         {&Prediction::may_be_valid, &Prediction::may_be_invalid, &Prediction::may_crash,
          &Prediction::may_refuse, &Prediction::may_hang, &Prediction::is_beyond_model,
          &Prediction::may_print_no_number}) {
      all.*outcome = all.*outcome || one.*outcome;
    }
    append(all.metrics, one.metrics);
  }
  all.has_metrics_between = log.applied().has(cubic_roots_rounded);
  return all;
}

}  // namespace snapcheck::oracle

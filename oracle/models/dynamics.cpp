#include "oracle/models/dynamics.hpp"

#include "pddl/walk.hpp"

namespace snapcheck::oracle {
namespace {

using enum Quirk;
using execution::Event;

/// A run that passes this limit is taken never to end.
constexpr std::size_t most_stirs = 3'000;
/// A stir that takes no time counts for more, since it is how a hang begins.
constexpr std::size_t weight_of_a_standstill = 50;

}  // namespace

Case with_autonomous_steps(const Task& task, const Plan& plan, QuirkLog& quirks) {
  Case result{task, plan};
  execution::Ranges ranges(task);
  for (const std::vector<Action>* all : {&task.domain.processes, &task.domain.events}) {
    for (const Action& action : *all) {
      std::vector<Variable> parameters = action.parameters;
      for (Variable& each : parameters) {
        if (each.type != Type{object_type} && quirks.applies(trigger_types_ignored))
          each.type = {object_type};
      }
      Binding arguments;
      ranges.for_each(parameters, arguments, [&] {
        result.plan.steps.push_back({count_of(result.task.domain.actions), arguments, 0});
      });
      result.task.domain.actions.push_back(action);
    }
  }
  return result;
}

DynamicsModel::DynamicsModel(const Plan& plan, const execution::Schedule& schedule,
                             QuirkyEvaluator& evaluator, QuirkLog& quirks, Prediction& prediction,
                             Host host)
    : plan_(&plan),
      schedule_(&schedule),
      evaluator_(&evaluator),
      quirks_(&quirks),
      prediction_(&prediction),
      host_(std::move(host)),
      interval_(evaluator, quirks) {
  const Domain& domain = evaluator.world().task().domain;
  const std::size_t first_event = domain.actions.size() - domain.events.size();
  for (Index step = 0; step < plan.steps.size(); ++step) {
    const Index action = plan.steps[step].action;
    if (action + domain.processes.size() < first_event) continue;
    autonomous_.push_back({step,
                           action >= first_event,
                           {action_of(step), evaluator.scope_of(step), evaluator, quirks}});
  }
  interval_.begin({}, 0);
}

const Action& DynamicsModel::action_of(Index step) const {
  return evaluator_->world().task().domain.actions[plan_->steps[step].action];
}

void DynamicsModel::fail() {
  prediction_->may_be_valid = false;
  prediction_->may_be_invalid = true;
}

/// Whether the run has ended, with a verdict or without.
bool DynamicsModel::is_over() {
  const bool refuses = interval_.has_changing_divisor && quirks_->applies(changing_divisor_refused);
  if (refuses) prediction_->may_refuse = prediction_->may_crash = true;
  // VAL reads the first of the times at which such an atom holds, and there may be none.
  if (interval_.has_lost_derived) prediction_->may_crash = true;
  if (stirs_ > most_stirs) prediction_->may_hang = true;
  if (interval_.has_feedback || quirks_->is_spent()) prediction_->is_beyond_model = true;
  if (refuses || prediction_->may_hang || prediction_->is_beyond_model)
    prediction_->may_be_valid = false;
  return !prediction_->may_be_valid;
}

void DynamicsModel::add_rates(Index step) {
  ModelScope scope = evaluator_->scope_of(step);
  execution::World& world = evaluator_->world();
  for (const ContinuousEffect& effect : action_of(step).continuous_effects) {
    world.ranges().for_each(effect.variables, scope.binding, [&] {
      const std::size_t reads = world.reads().size();
      const execution::Kleene holds = evaluator_->test(effect.at_start, scope);
      if (!effect.at_start.empty() && quirks_->applies(rate_condition_unread))
        world.reads().resize(reads);
      if (holds.is_unknown()) fail();
      if (holds.surely) rates_.push_back({&effect, scope});
    });
  }
}

void DynamicsModel::remove_rates(Index step) {
  std::erase_if(rates_, [&](const IntervalModel::Rate& rate) { return rate.scope.step == step; });
}

void DynamicsModel::take(const Event& event) {
  if (event.role == Event::Role::start) add_rates(event.source);
  const auto is_start = [&](const Event& other) {
    return other.role == Event::Role::start && other.source == event.source;
  };
  if (event.role != Event::Role::end || action_of(event.source).continuous_effects.empty()) return;
  // Of a start and an end in one happening, VAL may take the end first.
  if (std::ranges::any_of(schedule_->now(), is_start) && quirks_->applies(rate_outlives_step) &&
      quirks_->guess(2) == 1)
    return;
  remove_rates(event.source);
}

std::vector<Event> DynamicsModel::bystanders(std::span<const Event> happening) const {
  std::vector<Event> events;
  for (const Index step : bystanders_) {
    const auto is_it = [&](const Event& event) { return event.step() == step; };
    if (std::ranges::none_of(happening, is_it)) events.push_back({0, step});
  }
  return events;
}

void DynamicsModel::note_writes(std::span<const ModelTouch> touches) {
  changed_ = {};
  execution::World& world = evaluator_->world();
  for (const auto& [event, place, across_time, quantified, cell, access, amount] : touches) {
    if (access == execution::Access::read) continue;
    const bool adds = access == execution::Access::add;
    const long double old = world.is_fluent(cell) ? evaluator_->values()[cell].rounded : 0;
    if (world.is_fluent(cell) ? (adds ? old + amount.rounded : amount.rounded) != old
                              : adds != world.is_set(cell))
      changed_.cells.insert(cell);
  }
}

void DynamicsModel::fire(const std::vector<Autonomous*>& events) {
  std::vector<Event> happening;
  for (Autonomous* event : events) {
    if (std::exchange(event->stirred, now_) == now_) return fail();
    happening.push_back({0, event->step});
  }
  host_.happen(happening);
}

void DynamicsModel::toggle(Autonomous& process) {
  process.is_active = !process.is_active;
  (process.is_active ? process.stirred : process.stopped) = now_;
  process.is_active ? add_rates(process.step) : remove_rates(process.step);
}

void DynamicsModel::switch_processes() {
  bool has_switched = false;
  for (Autonomous& process : autonomous_) {
    if (process.is_event) continue;
    ModelScope scope = evaluator_->scope_of(process.step);
    const bool stops =
        process.is_active &&
        !evaluator_->test(action_of(process.step).start.precondition, scope).surely &&
        ((now_ > 0 && process.stirred != now_) || !quirks_->applies(process_runs_on));
    if (stops) toggle(process);
    const bool starts =
        !process.is_active &&
        (now_ == 0 ? process.precondition.holds() : process.precondition.holds_after(changed_)) &&
        (process.stopped != now_ || quirks_->applies(process_restarts));
    if (starts) toggle(process);
    has_switched = has_switched || stops || starts;
  }
  if (has_switched) changed_ = {};
}

void DynamicsModel::settle(bool is_initial) {
  for (std::size_t last_wave = 0; !is_over();) {
    std::vector<Autonomous*> wave;
    for (Autonomous& each : autonomous_) {
      if (each.is_event &&
          (is_initial ? each.precondition.holds() : each.precondition.holds_after(changed_)))
        wave.push_back(&each);
    }
    if (!wave.empty()) {
      if ((is_initial && quirks_->applies(initial_event_refused)) ||
          (last_wave > 1 && quirks_->applies(wide_cascade_refused)))
        return fail();
      fire(wave);
    }
    for (const Autonomous* event : wave) {
      ModelScope scope = evaluator_->scope_of(event->step);
      if (evaluator_->test(action_of(event->step).start.precondition, scope).surely) return fail();
    }
    switch_processes();
    last_wave = wave.size();
    if (wave.empty()) break;
  }
  bystanders_.clear();
}

/// How long it is until an event fires, or a process starts or stops.
std::optional<long double> DynamicsModel::next_stir(Autonomous& each) {
  if (!each.is_active && !each.precondition.is_watched(interval_)) return std::nullopt;
  ModelScope scope = evaluator_->scope_of(each.step);
  const Profile holds = interval_.profile(action_of(each.step).start.precondition, scope);
  if (each.is_event) return holds.first_true(false);
  const std::optional<long double> time = (each.is_active ? !holds : holds).first_true(true);
  if (!time) return std::nullopt;
  const bool is_passed_over =
      each.is_active ? each.stirred != now_ && quirks_->applies(process_runs_on)
                     : time == 0 && each.stopped == now_ && !quirks_->applies(process_restarts);
  return is_passed_over ? std::nullopt : time;
}

/// Goes to the first change of an event or a process before the next happening, if there is one.
bool DynamicsModel::stir_within(double next) {
  interval_.begin(rates_, next - now_);
  if (interval_.is_still() || next <= now_ || is_over()) return false;
  const bool has_unknown = interval_.has_unknown;
  std::map<long double, std::vector<Autonomous*>> due;
  for (Autonomous& each : autonomous_) {
    if (const std::optional<long double> time = next_stir(each)) due[*time].push_back(&each);
  }
  interval_.has_unknown = has_unknown;
  if (due.empty() || is_over()) return false;
  auto& [wait, stirred] = *due.begin();
  stirs_ += wait > 1e-9 ? 1 : weight_of_a_standstill;
  if (wait > 0) cross(static_cast<double>(wait), static_cast<double>(wait + now_));
  clock_ = now_;
  std::erase_if(stirred, [&](Autonomous* each) {
    if (!each->is_event) toggle(*each);
    return !each->is_event;
  });
  fire(stirred);
  // VAL tests them again, but over the interval as it was before they fired.
  interval_.shorten(next - now_ + static_cast<double>(wait));
  for (const Autonomous* event : stirred) {
    ModelScope scope = evaluator_->scope_of(event->step);
    if (quirks_->applies(event_retested) &&
        interval_.holds_throughout(action_of(event->step).start.precondition, scope, {false, true}))
      fail();
  }
  return true;
}

execution::Kleene DynamicsModel::test_over_interval(const Condition& condition, ModelScope& scope) {
  const auto has = [&](Event::Role role, std::span<const Event> events) {
    return std::ranges::any_of(events, [&](const Event& event) {
      return event.role == role && event.source == scope.step;
    });
  };
  const std::span<const Event> later =
      std::span(schedule_->events()).subspan(schedule_->first() + schedule_->now().size());
  const std::span<const Event> next = later.first(
      static_cast<std::size_t>(std::ranges::count(later, later.front().time, &Event::time)));
  const bool ends =
      has(Event::Role::end, next) && (reaches_next_ || quirks_->has(invariant_ends_untested));
  const bool begins = now_ == last_happening_ && has(Event::Role::start, schedule_->now());
  const bool holds = interval_.holds_throughout(condition, scope, {!begins, !ends});
  return std::exchange(interval_.has_unknown, false) ? execution::Kleene::unknown()
                                                     : execution::Kleene::of(holds);
}

/// Tests the invariants over an interval of this length, and then sets the time to its end.
void DynamicsModel::cross(double length, double time) {
  if (std::exchange(interval_.has_unknown, false)) fail();
  interval_.shorten(length);
  if (!interval_.is_still()) {
    evaluator_->over_interval = [this](const Condition& condition, ModelScope& scope) {
      return test_over_interval(condition, scope);
    };
  }
  if (has_begun_) {
    host_.check_invariants();
  } else if (!reaches_next_ && quirks_->applies(invariant_before_start)) {
    // VAL has the invariants of the first happening in force from time 0.
    for (const Event& event : schedule_->events()) {
      if (event.time == 0 && event.role == Event::Role::start) host_.check_early(event.source);
    }
  }
  evaluator_->over_interval = nullptr;
  if (!interval_.is_still() && !quirks_->applies(constraints_skip_states)) {
    constexpr int samples = 32;
    for (int i = 1; i <= samples; ++i) {
      interval_.move(length * i / samples);
      host_.observe(now_);
    }
  }
  interval_.move(length);
  now_ = time;
  if (!interval_.is_still()) clock_ = now_;
}

void DynamicsModel::run_to(double next) {
  reaches_next_ = false;
  while (stir_within(next)) {
    settle(!has_begun_ && now_ == 0);
    if (!quirks_->applies(constraints_skip_states)) host_.observe(now_);
  }
  if (is_over()) return;
  if (has_begun_) host_.observe(now_);
  reaches_next_ = true;
  if (next > now_) cross(next - now_, next);
  if (!interval_.is_still() || !has_begun_) host_.observe(now_);
  if (is_over() || interval_.is_still()) return;
  for (Autonomous& each : autonomous_) {
    if (!each.is_event || !each.precondition.is_watched(interval_) || !each.precondition.holds())
      continue;
    if (!quirks_->applies(event_after_step)) {
      changed_ = {interval_.moving_fluents()};
      return settle(false);
    }
    if (quirks_->applies(event_interferes_with_step)) bystanders_.push_back(each.step);
  }
}

void DynamicsModel::begin(double first) {
  if (!quirks_->applies(constraints_skip_states)) host_.observe(0);
  if (schedule_->events().empty() && quirks_->applies(initial_event_refused))
    return host_.observe(0);
  settle(true);
  if (schedule_->events().empty()) return host_.observe(0);
  if (first < 0) {
    // VAL counts intervals from 0, and runs processes backwards, perhaps for ever.
    prediction_->is_beyond_model = true;
    prediction_->may_be_valid = false;
    if (!rates_.empty()) prediction_->may_crash = prediction_->may_hang = true;
  } else if (rates_.empty()) {
    host_.observe(0);
  } else {
    run_to(first);
  }
  has_begun_ = true;
}

void DynamicsModel::pass(double time, std::optional<double> next) {
  now_ = clock_ = last_happening_ = time;
  settle(false);
  if (!next || !quirks_->applies(constraints_skip_states)) host_.observe(now_);
  if (next) run_to(*next);
}

}  // namespace snapcheck::oracle

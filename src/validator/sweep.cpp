#include "validator/sweep.hpp"

#include "number/undecided.hpp"
#include "pddl/print.hpp"
#include "validator/untracked.hpp"

namespace snapcheck::fast {
namespace {

std::optional<BadStep> flaw_of(const Step& step, Index number, World& world) {
  using enum BadStep::Flaw;
  if (step.action >= first_undeclared) return BadStep{number, unknown_action};
  const Action& action = world.task().domain.actions[step.action];
  if (step.arguments.size() != action.parameters.size()) return BadStep{number, argument_count};
  for (Index i = 0; i < step.arguments.size(); ++i) {
    if (step.arguments[i] >= first_undeclared) return BadStep{number, unknown_object, i};
    if (!world.ranges().fits(step.arguments[i], action.parameters[i].type)) {
      return BadStep{number, ill_typed, i};
    }
  }
  if (step.start < 0) return BadStep{number, negative_start};
  if (action.durative && !step.duration) return BadStep{number, no_duration};
  if (action.durative && *step.duration < 0) return BadStep{number, negative_duration};
  return std::nullopt;
}

bool needs_extras(const Action& action) {
  return !action.preferences.empty() || !action.continuous_effects.empty() ||
         std::ranges::any_of(action.end.conditional_effects, &ConditionalEffect::spans_time);
}

}  // namespace

Sweep::Sweep(const Task& task, const Plan& plan, const Options& options,
             std::vector<execution::Lapse>* lapses)
    : plan_(&plan), options_(&options), lapses_(lapses), world_(task, plan, options) {
  for (Index i = 0; i < plan.steps.size(); ++i) {
    if (const std::optional<BadStep> bad = flaw_of(plan.steps[i], i, world_)) {
      blame_ = {{FailureKind::bad_step}, *bad};
      return;
    }
  }
  schedule_ = Schedule(execution::sorted_events(task, plan, options.same_time));
  const auto last = std::find_if(events().rbegin(), events().rend(),
                                 [](const Event& event) { return event.step() != no_index; });
  makespan_ = end_ = std::max(last == events().rend() ? 0 : last->time, plan.end.value_or(0));
  marks_.reserve(world_.room());
  last_change_.reserve(with_spare(world_.room()));
  running_.resize(plan.steps.size());
  if (std::ranges::any_of(task.domain.actions, needs_extras)) extras_.resize(plan.steps.size());
}

void Sweep::begin() {
  const Domain& domain = world_.task().domain;
  if (Monitors::are_needed(world_.task())) {
    monitors_.emplace(world_, slack_for(Unmet::Role::preference), options_->hold_after,
                      [this](const Broken& broken) { note_broken(broken); });
  }
  look_at_goal();
  if (!domain.has_dynamics()) return;
  Rational end = events().empty() ? 0 : events().back().time;
  if (domain.is_autonomous()) {
    end = std::max(end, plan_->end.value_or(0));
    schedule_.stop_at(0);
    schedule_.stop_at(end);
  }
  if (options_->discretisation) check_strides(end, options_->discretisation->step);
  world_.allow_motion(end);
  dynamics_ = std::make_unique<Dynamics>(world_);
}

bool Sweep::advance() try { return take_time_point(); } catch (const Undecided& undecided) {
  if (!undecided.fluent) throw;
  const std::string fluent =
      print(world_.fluent(static_cast<Cell>(*undecided.fluent)), world_.task());
  throw undecided.named(undecided.topic == Undecided::Topic::course ? fluent
                                                                    : "a comparison of " + fluent);
}

bool Sweep::take_time_point() {
  if (blame_ || is_past_end_) return false;
  if (!std::exchange(has_begun_, true)) begin();
  changed_.clear();
  if (dynamics_) {
    dynamics_->first_firing = count_of(dynamics_->firings);
    options_->discretisation ? take_stride() : pass_instants();
    if (blame_ && options_->discretisation) return false;
  }
  if (!schedule_.advance()) {
    is_past_end_ = true;
    check_goal();
    return false;
  }
  ++time_points_;
  if (blame_) return true;
  if (awaits_goal_ && schedule_.time() > end_) makespan_ = schedule_.time();
  release_ending_steps();
  if (dynamics_) arrive();
  take_steps();
  if (blame_) return true;
  if (dynamics_) {
    leave();
  } else {
    watch_starting_steps();
    check_state();
    look_at_goal();
  }
  return true;
}

void Sweep::take_steps() {
  const Index first = schedule_.first();
  const Index last = first + count_of(schedule_.now());
  Index in_turn = last;
  if (options_->same_time == SameTime::ordered) {
    while (in_turn > first && events()[in_turn - 1].role == Event::Role::instant) --in_turn;
  }
  take_together(first, in_turn);
  for (; in_turn < last; ++in_turn) {
    if (dynamics_) dynamics_->fired.clear();
    take_together(in_turn, in_turn + 1);
  }
  if (blame_) return;
  if (nearest_) note_separation(*nearest_);
  nearest_.reset();
  for (const Touch& touch : latest_touches_) earlier_marks_.mark(touch);
  latest_touches_.clear();
  earlier_region_marks_.commit(world_);
}

void Sweep::take_together(Index first, Index last) {
  if (blame_ || first == last) return;
  first_simultaneous_ = first;
  for (Index event = first; event < last; ++event) take_event(event);
  taken_ = last;
  if (blame_) return;
  apply_writes();
  if (dynamics_ && event_times() == EventTimes::at_once) settle();
}

Index Sweep::current_step() const {
  const bool is_current =
      event_ >= schedule_.first() && event_ - schedule_.first() < schedule_.now().size();
  return is_current ? events()[event_].step() : no_index;
}

const Firing* Sweep::firing(Index event) const {
  return event < events().size() ? nullptr : &dynamics_->firings[event - events().size()];
}

std::optional<std::string> Sweep::enabled_process() {
  if (!dynamics_) return std::nullopt;
  const std::set<Index>& enabled = dynamics_->processes.enabled(world_);
  if (enabled.empty()) return std::nullopt;
  return dynamics_->processes.name_of(*enabled.begin(), world_.task());
}

Real Sweep::time_of(Index event) const {
  return event < events().size() ? events()[event].time : firing(event)->time;
}

Root Sweep::now() { return dynamics_ ? world_.motion()->now() : Root(schedule_.time()); }

const Rational* Sweep::slack_for(Unmet::Role role) const {
  const bool is_exact = role == Unmet::Role::effect_condition || options_->numeric_tolerance == 0;
  return is_exact ? nullptr : &options_->numeric_tolerance;
}

const Action& Sweep::action_of(const Event& event) const {
  return world_.task().domain.actions[plan_->steps[event.source].action];
}

void Sweep::enter_scope(const Event& event) {
  const Step& step = plan_->steps[event.source];
  scope_.binding = step.arguments;
  scope_.time = step.duration ? &*step.duration : nullptr;
}

void Sweep::fail(FailureKind kind, Blame::Cause cause) {
  if (blame_ && blame_->failure.kind <= kind) return;
  blame_ = {
      {kind, now().value()}, std::move(cause), dynamics_ ? world_.motion()->phase() : Phase::at};
}

void Sweep::note_separation(const Clash& clash) {
  Real gap = schedule_.time() - time_of(clash.earlier.event);
  if (!too_close_ && options_->epsilon > 0 && gap < options_->epsilon) {
    too_close_ = {{FailureKind::separation, schedule_.time()}, clash};
  }
  separation_ = separation_ ? least(*separation_, gap) : std::move(gap);
}

void Sweep::apply_writes() {
  if (last_change_.size() < world_.cells()) {
    last_change_.resize(with_spare(world_.cells()), no_index);
  }
  writes_.settle([&](const Touch& touch, Real* amount) {
    const Cell cell = touch.cell;
    const bool adds = touch.access == Access::add;
    if (amount != nullptr) {
      if (adds) *amount += world_.value(cell);
      if (world_.is_set(cell) && is_same(*amount, world_.value(cell))) return;
      world_.assign(cell, std::move(*amount));
    } else {
      if (world_.is_set(cell) == adds) return;
      world_.set(cell, adds);
    }
    changed_.push_back(cell);
    last_change_[cell] = touch.event;
    announce(cell);
    if (dynamics_) dynamics_->rates.wake(cell);
  });
  for (const Touch& touch : spoilt_) {
    world_.unset(touch.cell);
    last_change_[touch.cell] = touch.event;
    announce(touch.cell);
  }
  spoilt_.clear();
  announce_outdated();
}

void Sweep::announce(Cell cell) {
  watches_.wake(cell);
  if (monitors_) monitors_->wake(cell);
  if (!dynamics_) return;
  dynamics_->events.wake(cell);
  dynamics_->processes.wake(cell);
}

void Sweep::announce_outdated() {
  for (const Cell cell : world_.outdated()) announce(cell);
  world_.outdated().clear();
}

/// If the goal does not hold after a time point, the plan lasts at least until the next.
void Sweep::look_at_goal() {
  awaits_goal_ = !events().empty() && events().back().time > end_ && schedule_.next_time() > end_;
  if (!awaits_goal_ || blame_) return;
  const Condition& goal = world_.task().problem.goal;
  Scope scope{.slack = slack_for(Unmet::Role::goal)};
  const execution::Query* query = wide_.query_of(goal, scope, world_);
  awaits_goal_ =
      !(query == nullptr ? world_.test(goal, scope) : wide_.test(*query, scope, world_)).surely;
}

void Sweep::check_goal() {
  const Condition& goal = world_.task().problem.goal;
  scope_ = {.slack = slack_for(Unmet::Role::goal)};
  const Kleene holds = world_.test(goal, scope_);
  if (holds.surely) {
    check_constraints();
    if (!blame_) blame_ = too_close_;
  } else {
    blame_ = {{holds.possibly ? FailureKind::undefined : FailureKind::goal},
              Unmet{no_index, scope_, Unmet::Conditions{goal, Unmet::Role::goal}}};
  }
}

void Sweep::check_constraints() {
  if (!monitors_) return;
  monitors_->finish();
  std::optional<Untracked> untracked;
  if (dynamics_ && !options_->discretisation && !monitors_->has_unknown_goal())
    untracked = find_untracked(dynamics_->rates, world_);
  if (untracked) {
    blame_ = {{FailureKind::unsupported}, std::move(*untracked)};
  } else if (const std::optional<Broken>& broken = monitors_->failure()) {
    blame_ = {{broken->breach.is_unknown ? FailureKind::undefined : FailureKind::constraint},
              *broken};
  }
}

Outcome Sweep::outcome() {
  if (blame_) return {.failure = blame_->failure};
  Outcome outcome{.makespan = makespan_, .separation = separation_, .violations = violations_};
  if (const auto& metric = world_.task().problem.metric) {
    outcome.metric = world_.evaluate(metric->value, {.outcome = &outcome});
    if (const auto unnamed = violations_.find(""); outcome.metric && unnamed != violations_.end()) {
      *outcome.metric += metric->minimize ? unnamed->second : -unnamed->second;
    }
  }
  return outcome;
}

}  // namespace snapcheck::fast

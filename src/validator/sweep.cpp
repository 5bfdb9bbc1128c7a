#include "validator/sweep.hpp"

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

}  // namespace

Sweep::Sweep(const Task& task, const Plan& plan, const Options& options,
             std::vector<execution::Lapse>* lapses)
    : plan_(&plan), options_(&options), lapses_(lapses), world_(task) {
  for (Index i = 0; i < plan.steps.size(); ++i) {
    if (const std::optional<BadStep> bad = flaw_of(plan.steps[i], i, world_)) {
      blame_ = {{FailureKind::bad_step}, *bad};
      finished_ = true;
      return;
    }
  }
  schedule_ = Schedule(execution::sorted_events(task, plan));
  running_.resize(plan.steps.size());
}

bool Sweep::advance() {
  if (finished_) return false;
  if (!monitors_ && Monitors::are_needed(world_.task())) {
    monitors_.emplace(world_, [this](const Broken& broken) { note_broken(broken); });
  }
  if (!schedule_.advance()) {
    check_goal();
    finished_ = true;
    return false;
  }
  writes_.clear();
  changed_.clear();
  for (Index i = 0; i < schedule_.now().size(); ++i) take_event(schedule_.first() + i);
  if (!blame_) {
    note_separation();
    apply_writes();
    announce_changes();
    check_watches();
    if (monitors_ && !blame_) monitors_->observe(schedule_.time(), world_);
  }
  finished_ = blame_.has_value();
  return true;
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
  blame_ = {{kind, schedule_.time()}, std::move(cause)};
}

void Sweep::note_separation() {
  if (!nearest_) return;
  const Rational& now = schedule_.time();
  Rational gap = now - events()[nearest_->earlier.event].time;
  if (!too_close_ && gap < options_->epsilon) {
    too_close_ = {{FailureKind::separation, now}, *nearest_};
  }
  if (!separation_ || gap < *separation_) separation_ = std::move(gap);
  nearest_.reset();
}

void Sweep::apply_writes() {
  // By cell, and deletes before adds: then each cell is settled, and compared, once.
  std::sort(writes_.begin(), writes_.end(), [](const Write& a, const Write& b) {
    return std::tuple(a.touch.cell, b.touch.access, a.touch.event) <
           std::tuple(b.touch.cell, a.touch.access, b.touch.event);
  });
  if (last_change_.size() < world_.cells()) {
    last_change_.resize(std::max<Index>(world_.cells(), 16), no_index);
  }
  for (auto write = writes_.begin(); write != writes_.end(); ++write) {
    const Cell cell = write->touch.cell;
    Rational amount = std::move(write->amount);
    for (; write + 1 != writes_.end() && write[1].touch.cell == cell; ++write) {
      amount += write[1].amount;
    }
    const bool adds = write->touch.access == Access::add;
    if (world_.is_fluent(cell)) {
      if (adds) amount += world_.value(cell);
      if (world_.is_set(cell) && amount == world_.value(cell)) continue;
      world_.assign(cell, std::move(amount));
    } else {
      if (world_.is_set(cell) == adds) continue;
      world_.set(cell, adds);
    }
    changed_.push_back(cell);
    last_change_[cell] = write->touch.event;
  }
}

void Sweep::announce_changes() {
  const auto announce = [&](Cell cell) {
    watches_.wake(cell);
    if (monitors_) monitors_->wake(cell);
  };
  std::ranges::for_each(changed_, announce);
  std::ranges::for_each(world_.outdated(), announce);
  world_.outdated().clear();
}

void Sweep::watch_invariants(const Event& start) {
  const Action& action = action_of(start);
  Running& running = running_[start.source];
  enter_scope(start);
  running.first_watch = count_of(held_);
  world_.ranges().for_each_conjunct(action.invariant, scope_.binding, [&](const Formula& conjunct) {
    held_.push_back(watches_.acquire({&conjunct, 1}, scope_, Unmet::Role::invariant));
  });
  Index next_memory = running.first_memory;
  for (const ConditionalEffect& effect : action.end.conditional_effects) {
    if (!effect.spans_time()) continue;
    world_.ranges().for_each(effect.variables, scope_.binding, [&] {
      Memory& memory = memories_[next_memory++];
      if (!memory.held_at_start || effect.over_all.empty()) return;
      memory.watch = held_.emplace_back(
          watches_.acquire(effect.over_all, scope_, Unmet::Role::effect_condition));
    });
  }
  watch_preferences(action, running);
  running.watches = count_of(held_) - running.first_watch;
}

void Sweep::check_watches() {
  const auto held_by = [&](const Event& event) {
    const Running& running = running_[event.source];
    return std::span(held_).subspan(running.first_watch, running.watches);
  };
  for (const Event& event : schedule_.now()) {
    if (event.role == Event::Role::start && plan_->steps[event.source].duration != 0) {
      watch_invariants(event);
    } else if (event.role == Event::Role::end) {
      for (const Index watch : held_by(event)) watches_.release(watch);
      running_[event.source].watches = 0;
    }
  }
  const Index failed = watches_.recheck(world_, schedule_.first());
  if (failed == no_index) return;

  const auto user = std::ranges::find_if(events(), [&](const Event& event) {
    return event.role == Event::Role::start && contains(held_by(event), failed);
  });
  const Watches::Watch& watch = watches_[failed];
  fail(watch.holds.possibly ? FailureKind::undefined : FailureKind::invariant,
       Unmet{static_cast<Index>(user - events().begin()), watch.scope,
             Unmet::Conditions{watch.condition, watch.role}});
}

void Sweep::check_goal() {
  const Condition& goal = world_.task().problem.goal;
  scope_ = {};
  const Kleene holds = world_.test(goal, scope_);
  if (holds.surely) {
    check_constraints();
    if (!blame_) blame_ = too_close_;
  } else {
    blame_ = {{holds.possibly ? FailureKind::undefined : FailureKind::goal},
              Unmet{no_index, {}, Unmet::Conditions{goal, Unmet::Role::goal}}};
  }
}

void Sweep::check_constraints() {
  if (!monitors_) return;
  monitors_->finish();
  if (const std::optional<Broken>& broken = monitors_->failure()) {
    blame_ = {{broken->breach.is_unknown ? FailureKind::undefined : FailureKind::constraint},
              *broken};
  }
}

Outcome Sweep::outcome() {
  if (blame_) return {.failure = blame_->failure};
  Outcome outcome{.separation = separation_, .violations = violations_};
  const auto last = std::find_if(events().rbegin(), events().rend(), [](const Event& event) {
    return event.role != Event::Role::timed_literal;
  });
  if (last != events().rend()) outcome.makespan = last->time;
  if (const auto& metric = world_.task().problem.metric) {
    outcome.metric = world_.evaluate(metric->value, {{}, &outcome.makespan, &violations_});
    if (const auto unnamed = violations_.find(""); outcome.metric && unnamed != violations_.end()) {
      *outcome.metric += metric->minimize ? unnamed->second : -unnamed->second;
    }
  }
  return outcome;
}

}  // namespace snapcheck::fast

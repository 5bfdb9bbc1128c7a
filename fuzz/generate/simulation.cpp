#include "fuzz/generate/simulation.hpp"

#include "support/limits.hpp"

namespace snapcheck::fuzz {
namespace {

using execution::Access;
using execution::Event;

bool clash(const Simulation::Touch& a, const Simulation::Touch& b) {
  if (a.cell != b.cell) return false;
  const bool replaces = a.access == Access::replace || b.access == Access::replace;
  if (a.event == b.event) return replaces && a.access != Access::read && b.access != Access::read;
  return replaces || a.access != b.access;
}

/// A goal must be able to state the value, and conditions to compute with it, well within the
/// limits.
Rational within_reason(Rational value) {
  const auto is_huge = [](const Rational& number) {
    return number > std::numeric_limits<std::int64_t>::max() &&
           number > Rational::power_of_ten(100);
  };
  if (is_huge(abs(value)) || is_huge(value.denominator())) {
    throw LimitExceeded("a value has over 100 digits");
  }
  return value;
}

}  // namespace

Simulation::Simulation(const Task& task, const Plan& plan)
    : plan_(&plan),
      world_(task),
      events_(execution::sorted_events(task, plan)),
      progress_(plan.steps.size()) {}

const Action& Simulation::action_of(Index step) const {
  return world_.task().domain.actions[plan_->steps[step].action];
}

execution::Scope Simulation::scope_of(Index step) const {
  const std::optional<Rational>& duration = plan_->steps[step].duration;
  return {plan_->steps[step].arguments, duration ? &*duration : nullptr};
}

bool Simulation::next() {
  touches_.clear();
  first_ = last_;
  while (last_ < events_.size() && events_[last_].time == events_[first_].time) ++last_;
  return first_ < last_;
}

bool Simulation::take(const Event& event) {
  const std::size_t first = touches_.size();
  world_.reads().clear();
  bool is_sound = true;
  if (event.role == Event::Role::timed_literal) {
    collect(event, world_.task().problem.timed_literals[event.source].effect, {}, true);
  } else {
    const Action& action = action_of(event.source);
    execution::Scope scope = scope_of(event.source);
    progress_[event.source].is_running = event.role == Event::Role::start;
    if (event.role == Event::Role::start) {
      progress_[event.source].remembered.clear();
      is_sound = remember(event.source, &ConditionalEffect::at_start);
    }
    is_sound = collect(event, event.role == Event::Role::end ? action.end : action.start, scope) &&
               is_sound;
  }
  for (const execution::Cell cell : world_.reads())
    touches_.push_back({&event, cell, Access::read});
  for (std::size_t i = first; i < touches_.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) is_sound = is_sound && !clash(touches_[i], touches_[j]);
  }
  return is_sound;
}

void Simulation::drop(const Event& start) {
  progress_[start.source].is_running = false;
  while (!touches_.empty() && touches_.back().event == &start) touches_.pop_back();
}

bool Simulation::remember(Index step, Condition ConditionalEffect::* part) {
  auto& remembered = progress_[step].remembered;
  bool is_known = true;
  std::size_t next = 0;
  for (const ConditionalEffect& effect : action_of(step).end.conditional_effects) {
    if (!effect.spans_time()) continue;
    execution::Scope scope = scope_of(step);
    world_.ranges().for_each(effect.variables, scope.binding, [&] {
      if (next == remembered.size()) remembered.push_back(true);
      bool& is_due = remembered[next++];
      if (!is_due) return;
      const execution::Kleene holds = world_.test(effect.*part, scope);
      is_due = holds.surely;
      is_known = is_known && !holds.is_unknown();
    });
  }
  return is_known;
}

bool Simulation::collect(const Event& event, const Snap& snap, execution::Scope& scope) {
  bool is_known = collect(event, snap.effects, scope, true);
  std::size_t next = 0;
  for (const ConditionalEffect& effect : snap.conditional_effects) {
    world_.ranges().for_each(effect.variables, scope.binding, [&] {
      const bool is_due = !effect.spans_time() || progress_[event.source].remembered[next++];
      const execution::Kleene holds = world_.test(effect.condition, scope);
      is_known = collect(event, effect.effects, scope, is_due && holds.surely) && is_known &&
                 !(is_due && holds.is_unknown());
    });
  }
  return is_known;
}

/// Effects that do not fire get their cells too, so that the goal can say that nothing happened.
bool Simulation::collect(const Event& event, const Effects& effects, const execution::Scope& scope,
                         bool fires) {
  const auto touch = [&](const auto& target, Access access, Rational amount = {}) {
    const execution::Cell cell = world_.cell(target, scope.binding);
    if (fires) touches_.push_back({&event, cell, access, std::move(amount)});
  };
  for (const Atom& atom : effects.adds) touch(atom, Access::add);
  for (const Atom& atom : effects.deletes) touch(atom, Access::remove);
  bool is_known = true;
  for (const auto& [op, fluent, value] : effects.updates) {
    const execution::Cell cell = world_.cell(fluent, scope.binding);
    if (!fires) continue;
    const std::optional<Rational> operand = world_.evaluate(value, scope);
    is_known = is_known && operand && (op == Assignment::assign || world_.is_set(cell));
    const Rational amount = operand.value_or(0);
    switch (op) {
      case Assignment::assign: touch(fluent, Access::replace, amount); break;
      case Assignment::increase: touch(fluent, Access::add, amount); break;
      case Assignment::decrease: touch(fluent, Access::add, -amount); break;
      case Assignment::scale_up: touch(fluent, Access::replace, world_.value(cell) * amount); break;
      case Assignment::scale_down:
        is_known = is_known && amount != 0;
        touch(fluent, Access::replace, amount == 0 ? amount : world_.value(cell) / amount);
    }
  }
  return is_known;
}

bool Simulation::disturbs_reads(const Event& event) {
  return std::ranges::any_of(touches_, [&](const Touch& touch) {
    return touch.event != &event && touch.access != Access::read &&
           contains(world_.reads(), touch.cell);
  });
}

void Simulation::apply() {
  for (const Touch& touch : touches_) {
    if (touch.access == Access::remove) world_.set(touch.cell, false);
  }
  for (const auto& [event, cell, access, amount] : touches_) {
    if (access == Access::replace) world_.assign(cell, within_reason(amount));
    if (access != Access::add) continue;
    world_.is_fluent(cell) ? world_.assign(cell, within_reason(world_.value(cell) + amount))
                           : world_.set(cell, true);
  }
  for (Index step = 0; step < progress_.size(); ++step) {
    if (is_running(step)) is_defined_ = remember(step, &ConditionalEffect::over_all) && is_defined_;
  }
}

void Simulation::run_until(const std::optional<Rational>& time) {
  while (next() && (!time || now().front().time < *time)) {
    for (const Event& event : now()) take(event);
    apply();
  }
}

}  // namespace snapcheck::fuzz

// The Sweep's part for the events of the domain.

#include "validator/sweep.hpp"
#include "validator/turns.hpp"

namespace snapcheck::fast {

EventTimes Sweep::event_times() const {
  const bool may_wait = options_->discretisation && !world_.task().domain.processes.empty();
  return may_wait ? options_->discretisation->event_times : EventTimes::at_once;
}

void Sweep::settle() {
  const std::optional<Discretisation>& how = options_->discretisation;
  if (blame_ || !how || how->events == Turns::together) {
    while (!blame_ && fire_wave()) {
    }
    return;
  }
  const auto enabled = [&]() -> const std::set<Index>& {
    dynamics_->events.refresh(world_);
    return dynamics_->events.enabled();
  };
  const bool has_ended = take_turns(how->events, how->is_backwards, enabled, [&](Index instance) {
    dynamics_->fired.clear();
    fire({instance});
    return !blame_;
  });
  if (!has_ended) fail(FailureKind::unsupported, Endless{event_});
}

/// Fires the events that are enabled in the current phase. Returns whether there were any.
bool Sweep::fire_wave() {
  dynamics_->events.refresh(world_);
  if (dynamics_->events.enabled().empty()) return false;
  fire(dynamics_->events.enabled());
  return true;
}

void Sweep::fire(const std::set<Index>& instances) {
  Dynamics& dynamics = *dynamics_;
  turn(Phase::at);
  const Index wave = ++dynamics.waves;
  first_simultaneous_ = count_of(events()) + count_of(dynamics.firings);
  std::optional<Repeat> repeat;
  for (const Index instance : instances) {
    const Enablement::Instance& event = dynamics.events[instance];
    event_ = count_of(events()) + count_of(dynamics.firings);
    dynamics.firings.push_back({event.action, event.arguments, schedule_.time(), taken_});
    const auto [fired, is_first] =
        dynamics.fired.try_emplace(instance, Dynamics::Fired{event_, wave});
    if (!is_first && !repeat)
      repeat = {fired->second.firing, event_, fired->second.wave + 1 == wave};
    scope_ = {event.arguments};
    take_firing(world_.task().domain.events[event.action].start);
  }
  if (repeat && (!blame_ || blame_->failure.kind == FailureKind::interference)) {
    blame_.reset();
    fail(FailureKind::event, *repeat);
  }
  if (!blame_) apply_writes();
}

}  // namespace snapcheck::fast

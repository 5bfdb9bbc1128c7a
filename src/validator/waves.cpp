// The Sweep's part for the events of the domain.

#include "validator/sweep.hpp"

namespace snapcheck::fast {

void Sweep::settle() {
  while (!blame_ && fire_wave()) {
  }
}

/// Fires the events that are enabled in the current phase. Returns whether there were any.
bool Sweep::fire_wave() {
  Dynamics& dynamics = *dynamics_;
  dynamics.events.refresh(world_);
  if (dynamics.events.enabled().empty()) return false;
  turn(Phase::at);
  const Index wave = ++dynamics.waves;
  first_simultaneous_ = count_of(events()) + count_of(dynamics.firings);
  std::optional<Repeat> repeat;
  for (const Index instance : dynamics.events.enabled()) {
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
  return true;
}

}  // namespace snapcheck::fast

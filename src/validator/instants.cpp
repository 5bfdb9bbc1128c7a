// The Sweep's part for time that passes while fluents move.

#include "validator/sweep.hpp"

namespace snapcheck::fast {

void Sweep::turn(Phase phase) {
  world_.turn(phase);
  announce_outdated();
}

/// Goes through the alarms before the next time point. One that proves to be a time point itself,
/// or at which the plan fails, becomes the next.
void Sweep::pass_instants() {
  const std::optional<Real> next = schedule_.next_time();
  const execution::Motion& motion = *world_.motion();
  while (next && motion.next_alarm() != nullptr && *motion.next_alarm() < *next) {
    world_.move_to(*motion.next_alarm());
    announce_outdated();
    if (is_time_point()) {
      dynamics_->pace.check(motion.now().value());
      return schedule_.stop_at(motion.now().value());
    }
    check_instant(false);
    if (blame_) return schedule_.stop_at(motion.now().value());
  }
  dynamics_->pace = {};
}

/// Whether a course has ended, or an event is enabled or a process changes sides, at the current
/// instant or just after.
bool Sweep::is_time_point() {
  const auto stirs = [&] {
    dynamics_->events.refresh(world_);
    return dynamics_->processes.refresh(world_) || !dynamics_->events.enabled().empty();
  };
  if (!world_.motion()->ended().empty()) return true;
  if (!world_.task().domain.is_autonomous()) return false;
  if (stirs()) return true;
  turn(Phase::just_after);
  const bool does_stir = stirs();
  turn(Phase::at);
  return does_stir;
}

/// Tests the state at the current instant and just after it, and sets the alarms.
void Sweep::check_instant(bool is_time_point) {
  turn(Phase::at);
  check_state();
  if (is_time_point) look_at_goal();
  turn(Phase::just_after);
  if (is_time_point) watch_starting_steps();
  check_state();
  if (blame_) return;
  dynamics_->events.refresh(world_);
  dynamics_->processes.refresh(world_);
  world_.motion()->set_alarms();
}

/// A time point before its steps: the values that have been reached, and the events that are due.
void Sweep::arrive() {
  world_.move_to(schedule_.time());
  announce_outdated();
  for (const Cell fluent : std::exchange(world_.motion()->ended(), {}))
    dynamics_->rates.wake(fluent);
  check_state();
  if (options_->discretisation) check_overshoot();
  dynamics_->fired.clear();
  dynamics_->encounters.begin_time_point(world_);
  if (schedule_.time() > 0 || event_times() == EventTimes::at_once) settle();
}

/// A time point after its steps.
void Sweep::leave() {
  if (!schedule_.next_time()) return check_state();
  for (const Event& event : schedule_.now()) {
    if (event.role != Event::Role::start && event.role != Event::Role::end) continue;
    const Extras& extras = extras_of(event.source);
    for (Index i = 0; i < extras.rates; ++i) {
      dynamics_->rates.set_active(extras.first_rate + i, event.role == Event::Role::start);
    }
  }
  if (options_->discretisation) return begin_stride();
  std::optional<Stall> stall = set_in_motion();
  if (blame_) return;
  if (!stall) {
    dynamics_->rates.commit(schedule_.time());
    return check_instant(true);
  }
  turn(Phase::at);
  check_state();
  for (const Event& event : schedule_.now()) {
    if (event.role == Event::Role::start && plan_->steps[event.source].duration != 0) {
      check_whatever_follows(event);
    }
  }
  const bool is_undefined = stall->reason == Stall::Reason::no_value;
  fail(is_undefined ? FailureKind::undefined : FailureKind::unsupported, std::move(*stall));
}

/// Sets the courses, and fires the events that hold just after the time point, until none does.
std::optional<Stall> Sweep::set_in_motion() {
  while (!blame_) {
    std::optional<Stall> stall =
        dynamics_->processes.activate(dynamics_->rates, world_, [this] { announce_outdated(); });
    if (stall || !fire_wave()) return stall;
    settle();
  }
  return std::nullopt;
}

}  // namespace snapcheck::fast

#include "execution/trajectory.hpp"

#include "pddl/print.hpp"
#include "support/format.hpp"

namespace snapcheck::execution {

std::string describe(const Lapse& lapse) {
  const std::string when = lapse.time ? "at " + lapse.time->str() : "in the end";
  if (!lapse.preference) return formatted("a constraint breaks {}: {}", when, lapse.what);
  return formatted("{} is violated {}: {}",
                   lapse.preference->empty() ? "a preference" : "preference " + *lapse.preference,
                   when, lapse.what);
}

std::string_view name_of(Kleene truth) {
  return truth.surely ? "true" : (truth.possibly ? "unknown" : "false");
}

TimePoint time_point_of(const Schedule& schedule, std::span<const Cell> changed,
                        const World& world) {
  TimePoint point{schedule.time(), schedule.now(), schedule.first()};
  // Several waves may have changed one cell.
  for (const Cell cell : std::set(changed.begin(), changed.end())) {
    if (world.is_fluent(cell)) {
      if (world.is_set(cell)) point.updated.push_back({world.fluent(cell), world.value(cell)});
    } else {
      (world.is_set(cell) ? point.added : point.deleted).push_back(world.atom(cell));
    }
  }
  return point;
}

std::string describe_step(Index number, const Task& task, const Plan& plan) {
  const Step& step = plan.steps[number];
  return formatted("step {} {}{}", number + 1, print(step, task, plan),
                   step.line == 0 ? "" : formatted(" on line {}", step.line));
}

std::string describe(const Event& event, const Task& task, const Plan& plan) {
  switch (event.role) {
    case Event::Role::start: return "the start of " + describe_step(event.source, task, plan);
    case Event::Role::end: return "the end of " + describe_step(event.source, task, plan);
    case Event::Role::instant: return describe_step(event.source, task, plan);
    default: return "the timed literal " + print(task.problem.timed_literals[event.source], task);
  }
}

std::string describe(const Firing& firing, const Task& task) {
  return "event " + print(task.domain.events[firing.event], task, firing.arguments);
}

}  // namespace snapcheck::execution

#include "execution/trajectory.hpp"

#include "pddl/print.hpp"
#include "support/format.hpp"

namespace snapcheck::execution {

TimePoint time_point_of(const Schedule& schedule, std::span<const Cell> changed,
                        const World& world) {
  TimePoint point{schedule.time(), schedule.now()};
  for (const Cell cell : changed) {
    if (world.is_fluent(cell)) {
      point.updated.push_back({world.fluent(cell), world.value(cell)});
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

}  // namespace snapcheck::execution

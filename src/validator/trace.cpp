#include "validator/trace.hpp"

namespace snapcheck {

TimePoint current_time_point(fast::Sweep& sweep) {
  const std::span<const execution::Event> events = sweep.schedule().now();
  const execution::World& world = sweep.world();
  TimePoint point{events.front().time, {events.begin(), events.end()}};
  for (const execution::Cell cell : sweep.changed()) {
    if (world.is_fluent(cell)) {
      point.updated.push_back({world.fluent(cell), world.value(cell)});
    } else {
      (world.is_set(cell) ? point.added : point.deleted).push_back(world.atom(cell));
    }
  }
  return point;
}

}  // namespace snapcheck

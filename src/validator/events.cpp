#include "validator/events.hpp"

namespace snapcheck::fast {

std::vector<Event> sorted_events(const Task& task, const Plan& plan) {
  using enum Event::Role;
  const std::vector<TimedLiteral>& literals = task.problem.timed_literals;
  std::vector<Event> events;
  events.reserve((2 * plan.steps.size()) + literals.size());
  for (Index i = 0; i < plan.steps.size(); ++i) {
    const Step& step = plan.steps[i];
    const bool durative = task.domain.actions[step.action].durative;
    events.push_back({step.start, i, durative ? start : instant});
    if (durative) events.push_back({step.start + step.duration.value(), i, end});
  }
  for (Index i = 0; i < literals.size(); ++i) {
    events.push_back({literals[i].time, i, timed_literal});
  }

  const auto earlier = [](const Event& a, const Event& b) { return a.time < b.time; };
  if (!std::is_sorted(events.begin(), events.end(), earlier)) {
    std::stable_sort(events.begin(), events.end(), earlier);
  }
  return events;
}

}  // namespace snapcheck::fast

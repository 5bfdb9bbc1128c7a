#include "execution/schedule.hpp"

namespace snapcheck::execution {

bool is_executable(const Step& step, const Task& task) {
  if (step.action >= first_undeclared) return false;
  const Action& action = task.domain.actions[step.action];
  return step.arguments.size() == action.parameters.size() &&
         std::ranges::all_of(step.arguments,
                             [](Index object) { return object < first_undeclared; }) &&
         (!action.durative || (step.duration && *step.duration >= 0));
}

std::vector<Event> sorted_events(const Task& task, const Plan& plan, SameTime same_time) {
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

  if (same_time == SameTime::ordered) {
    std::ranges::stable_partition(events, [](const Event& event) { return event.role != instant; });
  }
  const auto earlier = [](const Event& a, const Event& b) { return a.time < b.time; };
  if (!std::is_sorted(events.begin(), events.end(), earlier)) {
    std::stable_sort(events.begin(), events.end(), earlier);
  }
  return events;
}

std::optional<Real> Schedule::next_time() const {
  std::optional<Real> next;
  if (next_ < events_.size()) next = events_[next_].time;
  if (!stops_.empty() && (!next || *stops_.begin() < *next)) next = *stops_.begin();
  return next;
}

bool Schedule::advance() {
  first_ = next_;
  const bool has_event = next_ < events_.size();
  if (!stops_.empty() && (!has_event || *stops_.begin() <= events_[next_].time)) {
    time_ = std::move(stops_.extract(stops_.begin()).value());
  } else if (has_event) {
    time_ = events_[next_].time;
  } else {
    return false;
  }
  if (!time_.is_rational()) return true;
  const Rational& time = time_.rational();
  while (next_ < events_.size() && events_[next_].time == time) ++next_;
  return true;
}

}  // namespace snapcheck::execution

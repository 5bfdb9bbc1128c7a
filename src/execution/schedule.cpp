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
  const auto is_durative = [&](const Step& step) {
    return task.domain.actions[step.action].durative;
  };
  const auto rank = [same_time](const Event& event) {
    return std::tuple(same_time == SameTime::ordered && event.role == instant,
                      event.role == timed_literal, event.source, event.role);
  };
  const auto earlier = [&](const Event& a, const Event& b) {
    const std::strong_ordering order = a.time <=> b.time;
    return order == 0 ? rank(a) < rank(b) : order < 0;
  };

  // Starts, ends and timed literals are often in order among themselves, so each is sorted apart.
  std::vector<Event> events;
  events.reserve((2 * plan.steps.size()) + literals.size());
  std::ptrdiff_t sorted = 0;
  const auto merge_new = [&] {
    const auto first = events.begin() + std::exchange(sorted, std::ssize(events));
    if (first == events.end()) return;
    if (!std::is_sorted(first, events.end(), earlier)) std::sort(first, events.end(), earlier);
    const auto unsettled = std::upper_bound(events.begin(), first, *first, earlier);
    std::inplace_merge(unsettled, first, events.end(), earlier);
  };
  for (Index i = 0; i < plan.steps.size(); ++i) {
    events.push_back({plan.steps[i].start, i, is_durative(plan.steps[i]) ? start : instant});
  }
  merge_new();
  for (Index i = 0; i < plan.steps.size(); ++i) {
    const Step& step = plan.steps[i];
    if (is_durative(step)) events.push_back({step.start + step.duration.value(), i, end});
  }
  merge_new();
  for (Index i = 0; i < literals.size(); ++i) {
    events.push_back({literals[i].time, i, timed_literal});
  }
  merge_new();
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

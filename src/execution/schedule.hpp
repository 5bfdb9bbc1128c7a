#pragma once

#include <set>
#include <span>
#include <vector>

#include "pddl/task.hpp"

namespace snapcheck::execution {

/// A snap action of the plan, with its time.
struct Event {
  enum class Role : std::uint8_t { start, end, instant, timed_literal };

  Rational time;
  Index source = 0;  ///< Into the plan's steps, or the problem's timed literals.
  Role role = Role::instant;

  /// no_index for a timed literal.
  Index step() const { return role == Role::timed_literal ? no_index : source; }
};

/// Whether the step names an action and objects, and has what it takes to place its snap actions.
bool is_executable(const Step& step, const Task& task);

/// The events of a plan of executable steps by time, and at one time in the order of the plan.
std::vector<Event> sorted_events(const Task& task, const Plan& plan);

/// Hands out time points one by one. More may be added on the way, so nobody can know the next one
/// ahead of time.
class Schedule {
 public:
  Schedule() = default;
  /// The events must be sorted by time.
  explicit Schedule(std::vector<Event> events) : events_(std::move(events)) {}

  /// Moves to the next time point. Returns false after the last.
  bool advance();
  /// Makes a time point of a time still to come, even if no event has it.
  void stop_at(Rational time) { stops_.insert(std::move(time)); }

  const Rational& time() const { return time_; }
  /// The events of the current time point.
  std::span<const Event> now() const { return std::span(events_).subspan(first_, next_ - first_); }
  /// Where those begin among all events.
  Index first() const { return first_; }
  const std::vector<Event>& events() const { return events_; }

 private:
  std::vector<Event> events_;
  std::set<Rational> stops_;
  Rational time_;
  Index first_ = 0;
  Index next_ = 0;
};

}  // namespace snapcheck::execution

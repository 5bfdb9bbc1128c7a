#pragma once

#include <set>
#include <span>
#include <vector>

#include "pddl/outcome.hpp"

namespace snapcheck::execution {

/// A snap action of the plan, with its time. For an event of PDDL+, see Firing.
struct Event {
  enum class Role : std::uint8_t { start, end, instant, timed_literal };

  Rational time;
  Index source = 0;  ///< Into the plan's steps, or the problem's timed literals.
  Role role = Role::instant;

  /// no_index for a timed literal.
  Index step() const { return role == Role::timed_literal ? no_index : source; }
};

/// A ground event of the domain that fires.
struct Firing {
  Index event;  ///< Into Domain::events.
  Binding arguments;
  Real time;
  Index after;  ///< How many of the plan's snap actions come before it.
};

/// Whether the step names an action and objects, and has what it takes to place its snap actions.
bool is_executable(const Step& step, const Task& task);

/// The events of a plan of executable steps by time, and at one time in the order of the plan.
/// If they are `ordered`, the instantaneous steps come last there.
std::vector<Event> sorted_events(const Task& task, const Plan& plan,
                                 SameTime same_time = SameTime::together);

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
  void stop_at(Real time) { stops_.insert(std::move(time)); }

  /// Nothing after the last time point.
  std::optional<Real> next_time() const;

  const Real& time() const { return time_; }
  /// The events of the current time point.
  std::span<const Event> now() const { return std::span(events_).subspan(first_, next_ - first_); }
  /// Where those begin among all events.
  Index first() const { return first_; }
  const std::vector<Event>& events() const { return events_; }

 private:
  std::vector<Event> events_;
  std::set<Real> stops_;
  Real time_;
  Index first_ = 0;
  Index next_ = 0;
};

}  // namespace snapcheck::execution

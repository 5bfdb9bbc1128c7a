#pragma once

#include <vector>

#include "pddl/task.hpp"

namespace snapcheck::fast {

/// A snap action of the plan.
struct Event {
  enum class Role : std::uint8_t { start, end, instant, timed_literal };

  Rational time;
  Index source = 0;  ///< Into the plan's steps, or the problem's timed literals.
  Role role = Role::instant;
};

/// The events of a well-formed plan by time, and within a time point in the order of the plan.
std::vector<Event> sorted_events(const Task& task, const Plan& plan);

}  // namespace snapcheck::fast

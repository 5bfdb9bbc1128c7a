#pragma once

#include "validator/sweep.hpp"

namespace snapcheck {

/// What happened at a time point. One that fails before its effects apply changes nothing.
struct TimePoint {
  Rational time;
  std::vector<execution::Event> events;
  std::vector<Atom> added{};
  std::vector<Atom> deleted{};
  std::vector<FluentValue> updated{};
};

/// The time point that the sweep last took up.
TimePoint current_time_point(fast::Sweep& sweep);

}  // namespace snapcheck

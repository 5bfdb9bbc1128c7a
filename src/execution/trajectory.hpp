#pragma once

// How to watch a plan run. Nothing stores the trajectory: an observer sees each time point as it
// passes, and keeps what it needs.

#include <functional>

#include "execution/schedule.hpp"
#include "execution/world.hpp"

namespace snapcheck::execution {

/// What happened at a time point. One that fails before its effects apply changes nothing.
struct TimePoint {
  Rational time;
  std::span<const Event> events;
  std::vector<Atom> added{};
  std::vector<Atom> deleted{};
  std::vector<FluentValue> updated{};
};

/// It is given the state after the time point too. Neither outlasts the call.
using Observer = std::function<void(const TimePoint&, const World&)>;

/// The schedule's current time point, which has changed these cells of the world.
TimePoint time_point_of(const Schedule& schedule, std::span<const Cell> changed,
                        const World& world);

/// Such as "step 2 (go a b) on line 3".
std::string describe_step(Index number, const Task& task, const Plan& plan);
/// Such as "the start of step 2 (go a b) on line 3".
std::string describe(const Event& event, const Task& task, const Plan& plan);

}  // namespace snapcheck::execution

#pragma once

// How to watch a plan run. Nothing stores the trajectory: an observer sees each time point as it
// passes, and keeps what it needs.

#include <functional>

#include "execution/schedule.hpp"
#include "execution/world.hpp"

namespace snapcheck::execution {

/// An instance of a constraint that broke, or of a preference that was violated.
struct Lapse {
  std::optional<std::string> preference;  ///< Its name, which may be empty. None if it is hard.
  std::string what;                       ///< The ground constraint, or the step.
  std::optional<Real> time;               ///< None if only the end of the plan shows it.
};

/// Such as "preference tidy is violated in the end: (at end (clean a))".
std::string describe(const Lapse& lapse);

struct DerivedTruth {
  Atom atom;
  Kleene truth;
};

/// "true", "false" or "unknown".
std::string_view name_of(Kleene truth);

struct MovingFluent {
  Fluent fluent;
  Curve value;
};

/// What happened at a time point, or at an instant between two where the plan fails. One that fails
/// before its effects apply changes nothing.
struct TimePoint {
  Real time;
  std::span<const Event> events;
  Index first_event = 0;  ///< How many came before those.
  std::span<const Firing> firings{};
  /// The fluents that have moved since the time point before, with their values before any effect.
  std::vector<ReachedValue> reached{};
  std::vector<Atom> added{};
  std::vector<Atom> deleted{};
  std::vector<ReachedValue> updated{};
  /// Ground processes, such as "(fill a)".
  std::vector<std::string> started{};
  std::vector<std::string> stopped{};
  std::vector<MovingFluent> moving{};  ///< From here on.
  /// Those that changed, of the derived atoms that a step, the goal or a constraint reads.
  std::vector<DerivedTruth> derived{};
  /// Those since the time point before. The last has the later ones too.
  std::span<const Lapse> lapses{};
};

/// It is given the state after the time point too. Neither outlasts the call.
using Observer = std::function<void(const TimePoint&, World&)>;

/// The schedule's current time point, which has changed these cells of the world.
TimePoint time_point_of(const Schedule& schedule, std::span<const Cell> changed,
                        const World& world);

/// Such as "step 2 (go a b) on line 3".
std::string describe_step(Index number, const Task& task, const Plan& plan);
/// Such as "the start of step 2 (go a b) on line 3".
std::string describe(const Event& event, const Task& task, const Plan& plan);
/// Such as "event (overflow a)".
std::string describe(const Firing& firing, const Task& task);

/// Calls `visit` on each Event and each Firing of a time point, in the order in which they happen.
template <typename Visit>
void for_each_happening(const TimePoint& point, Visit visit) {
  std::size_t done = 0;
  for (const Firing& firing : point.firings) {
    while (point.first_event + done < firing.after) visit(point.events[done++]);
    visit(firing);
  }
  while (done < point.events.size()) visit(point.events[done++]);
}

}  // namespace snapcheck::execution

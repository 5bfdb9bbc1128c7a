#pragma once

// A closer look at a run of the fast validator than follow() gives: each effect as it is written,
// also if it changes nothing, and the part of the plan that fails.

#include "execution/trajectory.hpp"

namespace snapcheck {

/// What a failure comes down to.
struct Culprit {
  struct Precondition {
    execution::Event event;
  };
  struct Duration {
    execution::Event event;
    const DurationBound* bound;
  };
  struct Invariant {
    Index step;
  };
  struct Goal {};
  /// How `event` writes a cell that `other` touches at the same time.
  struct Interference {
    execution::Event event;
    execution::Access access;
    execution::Cell cell;
    execution::Event other;
  };
  /// Only the Explanation says more.
  struct Other {};

  std::variant<Other, Precondition, Duration, Invariant, Goal, Interference> part;
};

struct Witness {
  /// Effects that are due, before any of their time apply. Without a firing, they are the plan's.
  std::function<void(const execution::Firing*, const Effects&, const execution::Scope&,
                     execution::World&)>
      on_effects;
  /// With the state in which it shows. It comes before the time point that fails, if one does.
  std::function<void(const Culprit&, execution::World&)> on_failure;
  execution::Observer on_time_point;
  /// Whether each time point is to list all fluents that move, which takes as long as they are
  /// many.
  bool lists_motion = true;
};

/// Any of the witness's functions but the last may be empty. If the run passes a limit, that is
/// thrown once all before it has been shown.
void follow(const Task& task, const Plan& plan, const Options& options, const Witness& witness);

/// The same for one who already has the verdict. Returns the limit that cut it short, if one did.
std::optional<std::string> follow_within_limits(const Task& task, const Plan& plan,
                                                const Options& options, const Witness& witness);

}  // namespace snapcheck

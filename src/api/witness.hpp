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
};

/// Any of the witness's functions but the last may be empty.
void follow(const Task& task, const Plan& plan, const Options& options, const Witness& witness);

}  // namespace snapcheck

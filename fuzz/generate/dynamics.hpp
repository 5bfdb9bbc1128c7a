#pragma once

// Dynamics are laid over a discrete case that is finished. They get fluents of their own, the
// levels, which rates drive. Each later part is fitted to a Chart of what the earlier ones do: a
// process stops, an event fires and a bound lies where a level turns, passes or ends up.

#include <functional>

#include "fuzz/generate/author.hpp"

namespace snapcheck::fuzz {

/// Adds those of continuous effects, processes and events that the policy has, with conditions and
/// goals on what they change. Every step must be executable. Throws LimitExceeded as check_pace()
/// does.
void add_dynamics(Case& example, Choices& choices, const Policy& policy);

/// What the parts of add_dynamics() have in common.
struct Scene {
  Case& example;
  Choices& choices;
  const Policy& policy;
  /// The functions of the levels. The first takes no argument, and the others one at most.
  SmallVector<Index, 3> levels{};
  Index first_flag = 0;  ///< The predicates from here on have been added for the dynamics.
  bool is_valid = true;  ///< The plan, so far.

  Domain& domain() const { return example.task.domain; }
  Problem& problem() const { return example.task.problem; }

  /// Of the first `count` levels, with a variable among the first `variables`, or else a constant.
  Fluent level(Index variables, Index count = no_index) const;
  /// The same for any of them, but mostly one that has a rate.
  Fluent moving_level(Index variables) const;
  /// Declares a predicate without arguments.
  Atom new_flag(std::string_view name, bool is_true) const;

  /// Makes a change. One that spoils the plan is taken back, but for `spoiling_percent` of them.
  void attempt(Index spoiling_percent, const std::function<void()>& change);
};

// dynamics_autonomous.cpp
void add_process(Scene& scene);
void add_event(Scene& scene);

// dynamics_conditions.cpp
/// Has the goal tell where the levels and the flags end up.
void describe_end(Scene& scene);
/// Adds a condition on a level that it only just meets or misses, or that it passes clearly.
void add_bound(Scene& scene);

// dynamics.cpp
/// For an action or a process.
ContinuousEffect continuous_effect(const Scene& scene, const Action& owner);
/// A discrete effect on a level.
Update level_update(const Scene& scene, const Action& owner);

}  // namespace snapcheck::fuzz

#pragma once

// Dynamics are added to a valid plan, one part at a time. Rates drive the levels, which are
// functions of the discrete case or new ones. Each process and each event has a cue: something that
// turns true in the run so far, be it by an effect or by a level that passes a value. Around its
// cue it gets parameters, conditions and effects as an action does. Conditions of steps that a new
// part makes false are dropped, so the plan stays valid, and the targeted change comes afterwards.

#include <functional>

#include "fuzz/generate/author.hpp"
#include "fuzz/generate/chart.hpp"

namespace snapcheck::fuzz {

/// Adds those of continuous effects, processes and events that the policy has. The case must have
/// no goal yet, and every step must be executable.
void add_dynamics(Case& example, Choices& choices, const Policy& policy);

/// Drops the conditions and duration bounds of steps at which the plan fails. Returns whether it is
/// then valid. Throws LimitExceeded as check_pace() does.
bool mend(Case& example);

/// What the parts of add_dynamics() have in common.
struct Scene {
  Case& example;
  Choices& choices;
  const Policy& policy;
  /// The functions of the levels. They take any objects, and the first takes none.
  SmallVector<Index, 4> levels{};
  Index first_flag = 0;      ///< The predicates from here on have been added for the dynamics.
  std::vector<Turn> cues{};  ///< Those in use.
  bool is_valid = true;      ///< The plan, so far.

  Task& task() const { return example.task; }
  Domain& domain() const { return example.task.domain; }
  Problem& problem() const { return example.task.problem; }
  bool has_few_objects() const;

  /// Of the first `count` levels, with variables among the first `variables`, or else constants.
  Fluent level(Index variables, Index count = no_index) const;
  /// The same for any of them, but mostly one that has a rate.
  Fluent moving_level(Index variables) const;

  /// Makes a change and mends the plan. If it cannot, the change is taken back, unless it is one of
  /// the few that are left to spoil the plan.
  void attempt(const std::function<void()>& change);
};

// dynamics_rates.cpp
/// Gives an action or a process a few rates, or a chain of them that makes a level curve within
/// about that time.
void add_rates(Action& owner, const Rational& length, const Scene& scene);
/// A discrete effect on a level.
Update level_update(const Scene& scene, Index variables);

// dynamics_cues.cpp
/// Often one that is in use, so that things happen at once. It may add a switch to a step's action.
std::optional<Turn> choose_cue(Scene& scene);
/// That a ground level comes to a value. Nothing if it stands still.
std::optional<Turn> threshold_of(const Fluent& level, const Scene& scene);

// dynamics_autonomous.cpp
void add_process(Scene& scene);
void add_event(Scene& scene);

}  // namespace snapcheck::fuzz

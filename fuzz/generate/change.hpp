#pragma once

// Targeted changes. Each takes any case whose steps are executable, generated or real, and leaves
// its task well-formed. It returns false, having changed nothing, if the case gives it no hold.

#include "fuzz/generate/policy.hpp"

namespace snapcheck::fuzz {

// change_plan.cpp

/// Moves a start or an end onto, just before or just after another event.
bool move_event(const Task& task, Plan& plan, Choices& choices, const Policy& policy);
bool drop_step(const Task& task, Plan& plan, Choices& choices, const Policy& policy);
bool repeat_step(const Task& task, Plan& plan, Choices& choices, const Policy& policy);
bool swap_steps(const Task& task, Plan& plan, Choices& choices, const Policy& policy);
bool change_argument(const Task& task, Plan& plan, Choices& choices, const Policy& policy);
/// Puts a duration on its bound, or just beside it.
bool stretch_duration(const Task& task, Plan& plan, Choices& choices, const Policy& policy);
/// Reorders the lines, and moves all steps by one amount.
bool shift_plan(const Task& task, Plan& plan, Choices& choices, const Policy& policy);
/// Makes a step ill-typed or otherwise ill-formed. It may no longer be executable.
bool spoil_step(const Task& task, Plan& plan, Choices& choices, const Policy& policy);

// change_task.cpp

bool flip_initial_atom(Case& example, Choices& choices, const Policy& policy);
/// Changes an initial value by one gap, or takes it away.
bool change_initial_value(Case& example, Choices& choices, const Policy& policy);
/// In a condition of an action, an event or a process, negates a part, or changes a connective, a
/// comparator or a number.
bool change_condition(Case& example, Choices& choices, const Policy& policy);
/// The same for the goal.
bool change_goal(Case& example, Choices& choices, const Policy& policy);
/// Takes one effect from an event, which may then fire twice.
bool drop_event_effect(Case& example, Choices& choices, const Policy& policy);

// change_bounds.cpp

/// Gives a step, or the constraints, a bound on a value that moves. It may hold or not.
bool bound_level(Case& example, Choices& choices, const Policy& policy);
/// The same, but always to a new step.
bool watch_level(Case& example, Choices& choices, const Policy& policy);

// change_probes.cpp: these add actions.

/// Has two or three probes touch a new atom or fluent: any kind of access against any, by any
/// actors, at any relation in time.
bool stage_meeting(Case& example, Choices& choices, const Policy& policy);
/// Adds a probe on what a step or an event changes, or a rate moves, at that time or one gap away.
bool probe_turn(Case& example, Choices& choices, const Policy& policy);
/// Adds a probe on what some snap action touches, at its time or one gap away.
bool probe_event(Case& example, Choices& choices, const Policy& policy);
/// Changes what an invariant reads for one interval, in or at the edge of its step.
bool break_invariant(Case& example, Choices& choices, const Policy& policy);
/// Adds a step that does nothing, and so can be made ill-formed with no other consequence.
bool add_idle_step(Case& example, Choices& choices, const Policy& policy);

}  // namespace snapcheck::fuzz

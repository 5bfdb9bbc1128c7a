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
/// Exchanges two arguments of a step, if each fits the other's place.
bool swap_arguments(const Task& task, Plan& plan, Choices& choices, const Policy& policy);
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
/// Makes a formula an invariant, a preference, or the condition of an effect that the goal will
/// tell of.
void demand_over_all(Formula formula, Action& action, Task& task, Choices& choices,
                     const Policy& policy);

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
/// These four are for a sequence whose steps are numbered from 1. The first changes what a step
/// touches, just around that step.
bool break_precondition(Case& example, Choices& choices, const Policy& policy);
/// A probe needs what a step writes to be as it is on the other side of that step.
bool need_stale_value(Case& example, Choices& choices, const Policy& policy);
/// After the last step, a probe changes what the goal reads. Another may change it back.
bool undo_goal(Case& example, Choices& choices, const Policy& policy);
/// Adds to the goal an atom that a step touches, and that is false in the end.
bool ask_for_more(Case& example, Choices& choices, const Policy& policy);
/// Adds a step that does nothing, and so can be made ill-formed with no other consequence.
bool add_idle_step(Case& example, Choices& choices, const Policy& policy);

// These stage a small scene on flags and fluents of its own (stage.hpp).

// change_exponential.cpp

/// A level tends to a value, or flees from it, exponentially. Something bounds it at a margin from
/// where it comes to, which is known from the closed form.
bool stage_exponential(Case& example, Choices& choices, const Policy& policy);
/// A condition compares a function such as `sqrt` with its value, or with a number near that.
bool stage_function(Case& example, Choices& choices, const Policy& policy);

// change_impasse.cpp

/// Rates begin that have no polynomial solution, or cannot be followed at all. Mostly an invariant
/// fails just then, which settles the verdict all the same.
bool stage_impasse(Case& example, Choices& choices, const Policy& policy);
/// Processes begin with all their comparisons on the boundary, and start and stop each other.
bool stage_edge(Case& example, Choices& choices, const Policy& policy);

// change_fleeting.cpp

/// A level passes a value, and at that instant alone an event fails or a condition is false.
bool stage_instant(Case& example, Choices& choices, const Policy& policy);
/// One formula is unknown: in a constraint, or among the conditions of a step's effects or
/// preferences, at any of their times.
bool stage_unknown(Case& example, Choices& choices, const Policy& policy);
/// Adds an unknown part to the goal.
bool ask_for_unknown(Case& example, Choices& choices, const Policy& policy);

// change_tower.cpp

/// A step needs the top of a tower of rules, many of which negate the one below. Its base
/// may be unknown.
bool stage_tower(Case& example, Choices& choices, const Policy& policy);

// change_twins.cpp

/// Two steps at one time, of actions that are the same or differ in one part.
bool stage_twins(Case& example, Choices& choices, const Policy& policy);

}  // namespace snapcheck::fuzz

#pragma once

// Rewrites that keep a task's meaning, for validators that read less than all of PDDL.

#include <span>

#include "pddl/task.hpp"

namespace snapcheck::oracle {

/// Gives every arithmetic operation two operands: (+ a b c) is (+ (+ a b) c), and (- a) is (- 0 a).
void make_arithmetic_binary(Task& task);

/// Makes each duration constraint an equation, or one lower and one upper bound, where it lacks
/// one. The bounds that are added hold of every step of these plans.
void close_duration_intervals(Task& task, std::span<const Plan> plans);

/// Adds an unused predicate over `object`, a type that unified-planning otherwise may not know.
void mention_object_type(Task& task);

}  // namespace snapcheck::oracle

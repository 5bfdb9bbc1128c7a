#pragma once

// A step that does not fit the task makes its plan invalid at once. VAL finds only some such steps
// before it runs the plan, and in a domain without types hardly any.

#include "cli/val/objection.hpp"
#include "pddl/task.hpp"

namespace snapcheck::cli::val {

inline bool is_typed(const Domain& domain) { return domain.types.size() > 1; }

/// The first step for which VAL would refuse the plan, in its words. Nothing if it would run it.
std::optional<Objection> objection_to(const Plan& plan, const Task& task);

/// What VAL would run: undeclared names are objects of which nothing holds. Steps that have no
/// meaning even so are left out.
Case runnable_part(const Task& task, const Plan& plan);

}  // namespace snapcheck::cli::val

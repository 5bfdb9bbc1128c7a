#pragma once

// A step that does not fit the task makes its plan invalid at once. VAL finds only some such steps
// before it runs the plan, and in a domain without types hardly any.

#include "pddl/task.hpp"

namespace snapcheck::cli::val {

inline bool is_typed(const Domain& domain) { return domain.types.size() > 1; }

/// Whether VAL would run a plan that has this bad step, and not refuse it.
bool goes_unnoticed(const Step& step, const Domain& domain);

/// What VAL would run: undeclared names are objects of which nothing holds. Steps that have no
/// meaning even so are left out.
Case runnable_part(const Task& task, const Plan& plan);

}  // namespace snapcheck::cli::val

#pragma once

// Sorts the parts of an action into its snap actions.

#include "pddl/read/declaration_reader.hpp"

namespace snapcheck {

Action read_action(const Syntax::ActionContext& written, Resolver& resolver);
Action read_action(const Syntax::DurativeActionContext& written, Resolver& resolver);

}  // namespace snapcheck

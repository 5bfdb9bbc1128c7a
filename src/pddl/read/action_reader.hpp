#pragma once

// Sorts the parts of an action into its snap actions.

#include "pddl/read/declaration_reader.hpp"

namespace snapcheck {

/// `kind` is ACTION, PROCESS or EVENT.
Action read_action(TokenKind kind, const Syntax::ActionContext& written, Resolver& resolver);
Action read_action(const Syntax::DurativeActionContext& written, Resolver& resolver);

}  // namespace snapcheck

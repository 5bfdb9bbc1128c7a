#pragma once

#include "pddl/read/source.hpp"
#include "pddl/read/tokens.hpp"

namespace snapcheck {

/// Puts `(always ...)` around each formula that stands in `:constraints` without an operator, with
/// a warning. The keywords must be marked. Returns whether there was any, and then the parentheses
/// must be paired anew.
bool wrap_bare_constraints(Tokens& tokens, Source& source);

}  // namespace snapcheck

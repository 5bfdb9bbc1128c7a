#pragma once

#include "pddl/read/source.hpp"
#include "pddl/read/tokens.hpp"

namespace snapcheck {

/// Reports the first use of each feature of PDDL that snapcheck leaves out. It runs before the
/// parser, so that none of them shows as a syntax error. Keywords must have been marked.
void report_unsupported(const Tokens& tokens, Source& source);

}  // namespace snapcheck

#pragma once

#include "pddl/read/source.hpp"
#include "pddl/read/tokens.hpp"

namespace snapcheck {

/// Reports the first use of each feature or dialect that snapcheck leaves out. It runs before the
/// parser, so that none of them shows as a syntax error. Keywords must have been marked.
void report_unsupported(const Tokens& tokens, Source& source);

/// For a function that is not declared: throws StopReading if it is one that other dialects have
/// built in, such as `sin`.
void refuse_built_in(std::string_view function, Source& source);

}  // namespace snapcheck

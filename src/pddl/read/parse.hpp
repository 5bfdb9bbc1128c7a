#pragma once

// The one door to ANTLR.

#include "pddl/read/source.hpp"
#include "pddl/read/tokens.hpp"

namespace snapcheck {

enum class FileKind : std::uint8_t { domain, problem, plan };

/// Runs the generated parser over the tokens, and reports every syntax error. In a domain or a
/// problem the parentheses must be paired; each list that holds an error is marked broken.
void parse(FileKind kind, Tokens& tokens, Source& source);

}  // namespace snapcheck

#pragma once

#include "pddl/read/source.hpp"
#include "pddl/read/tokens.hpp"

namespace snapcheck {

/// The tokens of a domain or a problem, with parentheses paired and keywords marked. Of a file that
/// has both, they are those of the one that is asked for. Throws StopReading if this is another
/// kind of file, if its parentheses do not balance, or if it uses a feature that is left out.
Tokens definition_tokens(FileKind kind, Source& source);

/// Whether a decoded text in lower case has a `(define (problem`.
bool has_problem(std::string_view text);

}  // namespace snapcheck

#pragma once

// The lexer of grammar/PddlLexer.g4, written for speed. Texts are decoded and in lower case.

#include "pddl/read/tokens.hpp"

namespace snapcheck {

/// The tokens of a domain or a problem.
Tokens scan_pddl(std::string_view text);

/// Appends the tokens of `line`, which is a part of `text`, as the lexer's PLAN mode gives them.
void scan_plan_line(std::string_view text, std::string_view line, Tokens& tokens);

}  // namespace snapcheck

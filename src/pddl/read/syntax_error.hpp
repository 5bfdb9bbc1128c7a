#pragma once

#include <span>

#include "pddl/read/source.hpp"
#include "pddl/read/tokens.hpp"

namespace snapcheck {

/// Where the parser could not go on.
struct SyntaxError {
  std::size_t position = 0;  ///< Of the token, or the number of tokens at the end of the file.
  std::string_view rule;     ///< Its name in the grammar.
  std::vector<TokenKind> expected{};
};

/// Reports it in the user's words, with the likely cause where there is a usual one.
void report(const SyntaxError& error, std::span<const Token> tokens, Source& source);

}  // namespace snapcheck

#pragma once

#include <string_view>
#include <vector>

#include "grammar/token_kind.hpp"
#include "support/basics.hpp"

namespace snapcheck {

enum class FileKind : std::uint8_t { domain, problem, plan };

struct Token {
  TokenKind kind = TokenKind::STRAY;
  Index offset = 0;
  /// For an opening parenthesis that has been paired, and for a PIECE, how many tokens of the file
  /// later it ends. For any other token, its length in bytes.
  Index extent = 0;
};

using Tokens = std::vector<Token>;

inline std::string_view text_of(const Token& token, std::string_view source) {
  const bool opens = token.kind == TokenKind::OPEN || token.kind == TokenKind::PIECE;
  return {source.data() + token.offset, opens ? 1 : token.extent};
}

/// How many tokens the word or the list that begins here has. The parentheses must be paired.
inline std::size_t size_of_item(const Token& first) {
  return first.kind == TokenKind::OPEN ? first.extent + std::size_t{1} : 1;
}

}  // namespace snapcheck

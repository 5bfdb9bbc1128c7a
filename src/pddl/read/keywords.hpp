#pragma once

#include <optional>

#include "pddl/read/tokens.hpp"

namespace snapcheck {

/// Gives the names and keys that stand where a keyword can the keyword's own kind. The parentheses
/// of `tokens` must balance.
void mark_keywords(Tokens& tokens, std::string_view text);

/// Whether it is an operator of trajectory constraints, other than `at end`.
inline bool is_modal(TokenKind kind) {
  return kind >= TokenKind::ALWAYS && kind <= TokenKind::HOLD_AFTER;
}

struct Keyword {
  std::string_view spelling;
  TokenKind kind;
  std::string_view usage{};  ///< How its list is written, for messages.
};

std::optional<Keyword> find_keyword(std::string_view spelling);
std::optional<Keyword> find_keyword(TokenKind kind);

}  // namespace snapcheck

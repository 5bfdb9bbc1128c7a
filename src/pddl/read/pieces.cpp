#include "pddl/read/pieces.hpp"

namespace snapcheck {
namespace {

using enum TokenKind;

/// Few enough for the contexts to stay in the processor's cache.
constexpr std::size_t tokens_in_piece = 1'024;

bool is_cut(std::span<const Token> item, FileKind kind) {
  if (item.size() <= long_list) return false;
  const TokenKind head = item[1].kind;
  return kind == FileKind::domain ? head == DEFINE : head == INIT || head == AND || head == OR;
}

/// The declarations of a domain cannot wait, since all its actions depend on them.
bool can_wait(std::span<const Token> item, FileKind kind) {
  if (item.front().kind != OPEN) return false;
  return kind == FileKind::problem || (item[1].kind >= ACTION && item[1].kind <= EVENT);
}

std::span<const Token> first_item(std::span<const Token> tokens) {
  return tokens.first(size_of_item(tokens.front()));
}

void cut(std::span<const Token> list, FileKind kind, Tokens& result) {
  result.push_back(list.front());
  for (auto rest = list.subspan(1); !rest.empty();) {
    const std::span<const Token> item = first_item(rest);
    rest = rest.subspan(item.size());
    if (!can_wait(item, kind)) {
      append(result, item);
    } else if (Token& last = result.back();
               last.kind == PIECE && last.extent + item.size() < tokens_in_piece) {
      last.extent += count_of(item);
    } else {
      result.push_back({PIECE, item.front().offset, item.front().extent});
    }
  }
}

}  // namespace

Tokens with_pieces(std::span<const Token> tokens, FileKind kind) {
  Tokens result;
  result.reserve(std::min(tokens.size(), long_list));
  while (!tokens.empty()) {
    if (const std::span<const Token> item = first_item(tokens); is_cut(item, kind)) {
      cut(item, kind, result);
      tokens = tokens.subspan(item.size());
    } else if (item.size() <= long_list) {
      append(result, item);
      tokens = tokens.subspan(item.size());
    } else {
      result.push_back(tokens.front());
      tokens = tokens.subspan(1);
    }
  }
  return result;
}

std::span<const Token> tokens_of(const Token& piece, const Tokens& file) {
  return {std::ranges::lower_bound(file, piece.offset, {}, &Token::offset),
          piece.extent + std::size_t{1}};
}

std::span<const Token> first_lines(std::span<const Token> plan) {
  std::size_t size = std::min(plan.size(), tokens_in_piece);
  while (size < plan.size() && plan[size - 1].kind != END_OF_LINE) ++size;
  return plan.first(size);
}

}  // namespace snapcheck

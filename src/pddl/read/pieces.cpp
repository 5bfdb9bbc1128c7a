#include "pddl/read/pieces.hpp"

namespace snapcheck {
namespace {

using enum TokenKind;

/// Few enough for the contexts to stay in the processor's cache.
constexpr std::size_t tokens_in_piece = 1'024;

bool is_cut(std::span<const Token> item, FileKind kind) {
  if (item.size() <= long_list) return false;
  const TokenKind head = item[1].kind;
  if (kind == FileKind::domain) return head == DEFINE;
  return head == OBJECTS || head == INIT || head == AND || head == OR;
}

std::span<const Token> first_item(std::span<const Token> tokens) {
  return tokens.first(size_of_item(tokens.front()));
}

/// The first tokens in a list with this head, if they can wait. The declarations of a domain
/// cannot, since all its actions depend on them. Nor can what may be an error among the objects.
std::span<const Token> waiting_part(std::span<const Token> rest, TokenKind head) {
  const TokenKind first = rest.front().kind;
  if (head == OBJECTS) {
    if (first == MINUS && rest[1].kind == NAME) return rest.first(2);
    return rest.first(first == NAME ? 1 : 0);
  }
  const bool waits =
      first == OPEN && (head != DEFINE || (rest[1].kind >= ACTION && rest[1].kind <= EVENT));
  return waits ? first_item(rest) : rest.first(0);
}

void cut(std::span<const Token> list, Tokens& result) {
  const TokenKind head = list[1].kind;
  const std::size_t most = head == OBJECTS ? longest_skeleton : tokens_in_piece;
  result.push_back(list.front());
  for (auto rest = list.subspan(1); !rest.empty();) {
    std::span<const Token> part = waiting_part(rest, head);
    if (part.empty()) {
      part = first_item(rest);
      append(result, part);
    } else if (Token& last = result.back();
               last.kind == PIECE && last.extent + part.size() < most) {
      last.extent += count_of(part);
    } else {
      result.push_back({PIECE, part.front().offset, count_of(part) - 1});
    }
    rest = rest.subspan(part.size());
  }
}

}  // namespace

Tokens with_pieces(std::span<const Token> tokens, FileKind kind) {
  Tokens result;
  result.reserve(std::min(tokens.size(), long_list));
  while (!tokens.empty()) {
    if (const std::span<const Token> item = first_item(tokens); is_cut(item, kind)) {
      cut(item, result);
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

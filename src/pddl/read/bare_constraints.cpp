#include "pddl/read/bare_constraints.hpp"

#include <array>
#include <span>

#include "pddl/read/keywords.hpp"

namespace snapcheck {
namespace {

using enum TokenKind;

template <typename Visit>
void for_each_list_in(const Token* list, Visit visit) {
  for (const Token* item = list + 1; item->kind != CLOSE; item += size_of_item(*item)) {
    if (item->kind == OPEN) visit(item);
  }
}

/// A name with a list among its arguments is more likely a misspelt operator than an atom, and
/// `(always p)` is an operator that lacks parentheses.
bool is_atom(const Token* list, std::string_view text) {
  const std::span inside(list + 1, list->extent - 1);
  if (list[1].kind != NAME || std::ranges::count(inside, OPEN, &Token::kind) > 0) return false;
  const std::optional<Keyword> keyword = find_keyword(text_of(list[1], text));
  return !keyword || !is_modal(keyword->kind);
}

void find_bare(const Token* list, std::string_view text, std::vector<const Token*>& found) {
  constexpr std::array heads{OR, NOT, IMPLY, EXISTS, LESS, AT_MOST, EQUALS, AT_LEAST, GREATER};
  if (contains(heads, list[1].kind) || is_atom(list, text)) return found.push_back(list);
  if (!contains(std::array{CONSTRAINTS, AND, FORALL, PREFERENCE}, list[1].kind)) return;
  for_each_list_in(list, [&](const Token* part) {
    const bool is_variables = list[1].kind == FORALL && part == list + 2;
    if (!is_variables) find_bare(part, text, found);
  });
}

}  // namespace

bool wrap_bare_constraints(Tokens& tokens, Source& source) {
  std::vector<const Token*> bare;
  for_each_list_in(tokens.data(), [&](const Token* section) {
    if (section[1].kind == CONSTRAINTS) find_bare(section, source.text(), bare);
  });
  if (bare.empty()) return false;
  source.warn(text_of(*bare.front(), source.text()),
              "a constraint without an operator is read as (always ...)");
  Tokens wrapped;
  const Token* copied = tokens.data();
  for (const Token* first : bare) {
    const Token* last = first + first->extent;
    wrapped.insert(wrapped.end(), copied, first);
    wrapped.insert(wrapped.end(), {*first, Token{ALWAYS, first->offset, 1}});
    wrapped.insert(wrapped.end(), first, last + 1);
    wrapped.push_back(*last);
    copied = last + 1;
  }
  wrapped.insert(wrapped.end(), copied, std::as_const(tokens).data() + tokens.size());
  tokens = std::move(wrapped);
  return true;
}

}  // namespace snapcheck

#include "pddl/read/bare_constraints.hpp"

#include <array>
#include <span>

namespace snapcheck {
namespace {

using enum TokenKind;

template <typename Visit>
void for_each_list_in(const Token* list, Visit visit) {
  for (const Token* item = list + 1; item->kind != CLOSE; item += size_of_item(*item)) {
    if (item->kind == OPEN) visit(item);
  }
}

/// A name with a list among its arguments is more likely a misspelt operator than an atom.
bool is_formula(const Token* list) {
  constexpr std::array heads{OR, NOT, IMPLY, EXISTS, LESS, AT_MOST, EQUALS, AT_LEAST, GREATER};
  const std::span inside(list + 1, list->extent - 1);
  return contains(heads, list[1].kind) ||
         (list[1].kind == NAME && std::ranges::count(inside, OPEN, &Token::kind) == 0);
}

void find_bare(const Token* list, std::vector<const Token*>& found) {
  if (is_formula(list)) return found.push_back(list);
  if (!contains(std::array{CONSTRAINTS, AND, FORALL, PREFERENCE}, list[1].kind)) return;
  for_each_list_in(list, [&](const Token* part) {
    const bool is_variables = list[1].kind == FORALL && part == list + 2;
    if (!is_variables) find_bare(part, found);
  });
}

}  // namespace

bool wrap_bare_constraints(Tokens& tokens, Source& source) {
  std::vector<const Token*> bare;
  for_each_list_in(tokens.data(), [&](const Token* section) {
    if (section[1].kind == CONSTRAINTS) find_bare(section, bare);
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

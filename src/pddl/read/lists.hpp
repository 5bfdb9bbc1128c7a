#pragma once

// Goes through the parts of a context, with those that PIECEs stand for.

#include "pddl/read/skeletons.hpp"

namespace snapcheck {

inline std::span<const Token> tokens_of(const antlr4::Token* piece) {
  return tokens_of(*scanned(piece).token, scanned(piece).file->tokens);
}

/// Calls `visit` on each list that is not broken. Where one is a PIECE, its lists are parsed now,
/// by `rule`, and their contexts last only for the call.
template <typename Context, typename Visit>
void for_each_list(const std::vector<Context*>& lists, Context* (Syntax::*rule)(), Visit visit) {
  Skeletons skeletons(rule);
  for (const Context* list : lists) {
    if (list->piece == nullptr) {
      if (!is_broken(*list)) visit(*list);
      continue;
    }
    for (std::span<const Token> rest = tokens_of(list->piece); !rest.empty();) {
      const std::size_t size = size_of_item(rest.front());
      skeletons.parse(*scanned(list->piece).file, rest.first(size), visit);
      rest = rest.subspan(size);
    }
  }
}

template <typename Context>
std::size_t count_lists(const std::vector<Context*>& lists) {
  std::size_t count = 0;
  for (const Context* list : lists) {
    if (list->piece == nullptr) {
      ++count;
      continue;
    }
    const auto tokens = tokens_of(list->piece);
    for (std::size_t i = 0; i < tokens.size(); i += size_of_item(tokens[i])) ++count;
  }
  return count;
}

/// Calls `on_name(token)` and `on_type(dash, type)` for the parts of a typedNames or a
/// typedVariables, in their order. A PIECE counts as a name.
template <typename TypedList, typename OnName, typename OnType>
void for_each_part(const TypedList& list, const OnName& on_name, const OnType& on_type) {
  const auto offset_of = [](const antlr4::Token* token) { return scanned(token).token->offset; };
  auto name = list.names.begin();
  for (std::size_t i = 0; i < list.types.size(); ++i) {
    while (name != list.names.end() && offset_of(*name) < offset_of(list.dashes[i])) {
      on_name(*name++);
    }
    on_type(list.dashes[i], *list.types[i]);
  }
  std::for_each(name, list.names.end(), on_name);
}

/// Calls `declare(names, type)` for each group of such a list. The names after the last type have
/// none: it is null.
template <typename TypedList, typename Declare>
void for_each_group(const TypedList& list, Source& source, Declare declare) {
  SmallVector<std::string_view, 16> names;
  const auto add = [&](const antlr4::Token* name) { names.push_back(text_of(name)); };
  const auto close = [&](const antlr4::Token* dash, const Syntax::TypeContext& type) {
    if (names.empty()) return source.warn(text_of(dash), "no name has this type");
    declare(std::span(names.data(), names.size()), &type);
    names.clear();
  };
  Skeletons skeletons(&Syntax::typedNames);
  const auto add_name_or_piece = [&](const antlr4::Token* name) {
    if (kind_of(name) != TokenKind::PIECE) return add(name);
    skeletons.parse(
        *scanned(name).file, tokens_of(name),
        [&](const Syntax::TypedNamesContext& piece) { for_each_part(piece, add, close); });
  };
  for_each_part(list, add_name_or_piece, close);
  if (!names.empty()) declare(std::span(names.data(), names.size()), nullptr);
}

inline std::size_t count_names(const Syntax::TypedNamesContext& list) {
  std::size_t count = 0;
  for (const antlr4::Token* name : list.names) {
    if (kind_of(name) != TokenKind::PIECE) {
      ++count;
      continue;
    }
    const auto tokens = tokens_of(name);
    const auto types = std::ranges::count(tokens, TokenKind::MINUS, &Token::kind);
    count += tokens.size() - (2 * static_cast<std::size_t>(types));
  }
  return count;
}

}  // namespace snapcheck

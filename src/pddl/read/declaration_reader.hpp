#pragma once

// Requirement flags, and lists of names with types such as `a b - t c`.

#include "pddl/read/resolver.hpp"

#include "pddl/read/lists.hpp"

namespace snapcheck {

using TokenList = std::span<antlr4::Token* const>;
using Names = std::span<const std::string_view>;

inline Words words_of(TokenList tokens) {
  Words words;
  for (const antlr4::Token* token : tokens) words.push_back(text_of(token));
  return words;
}

/// What the flags of a `:requirements` section allow.
Requirements read_requirements(TokenList flags, Source& source);

void read_objects(const Syntax::TypedNamesContext& list, Resolver& resolver);

/// Brings the variables into scope, until Resolver::leave.
std::vector<Variable> read_variables(const Syntax::TypedVariablesContext& list, Resolver& resolver);

/// The parameters of a predicate or a function. They only hold places, so a name may be repeated.
std::vector<Variable> read_placeholders(const Syntax::TypedVariablesContext& list,
                                        Resolver& resolver);

}  // namespace snapcheck

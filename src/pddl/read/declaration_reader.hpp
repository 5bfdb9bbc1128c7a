#pragma once

// Requirement flags, and lists of names with types such as `a b - t c`.

#include "pddl/read/resolver.hpp"

#include "pddl/read/parse.hpp"

namespace snapcheck {

using TokenList = std::span<antlr4::Token* const>;

inline Words words_of(TokenList tokens) {
  Words words;
  for (const antlr4::Token* token : tokens) words.push_back(text_of(token));
  return words;
}

/// Calls `declare(names, type)` for each group of a typedNames or a typedVariables. The names after
/// the last type have none: it is null.
template <typename TypedList, typename Declare>
void for_each_group(const TypedList& list, Source& source, Declare declare) {
  TokenList rest = list.names;
  for (std::size_t i = 0; i < list.types.size(); ++i) {
    const std::string_view dash = text_of(list.dashes[i]);
    const auto after = std::ranges::find_if(
        rest, [&](const antlr4::Token* name) { return text_of(name).data() > dash.data(); });
    if (after == rest.begin()) {
      source.warn(dash, "no name has this type");
    } else {
      declare(TokenList(rest.begin(), after), list.types[i]);
    }
    rest = {after, rest.end()};
  }
  if (!rest.empty()) declare(rest, static_cast<const Syntax::TypeContext*>(nullptr));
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

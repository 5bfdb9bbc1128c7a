#include "pddl/read/declaration_reader.hpp"

#include "pddl/read/suggest.hpp"

namespace snapcheck {
namespace {

Type read_type(const Syntax::TypeContext* type, Resolver& resolver) {
  if (type == nullptr) return {object_type};
  resolver.require(Requirement::typing, text_of(*type));
  return resolver.type(words_of(type->names));
}

template <typename Repeated>
std::vector<Variable> enter_variables(const Syntax::TypedVariablesContext& list, Resolver& resolver,
                                      Repeated repeated) {
  const Index first = resolver.variables_in_scope();
  std::vector<Variable> variables;
  variables.reserve(list.names.size());
  for_each_group(list, resolver.source(), [&](Names names, const Syntax::TypeContext* given) {
    const Type type = read_type(given, resolver);
    for (const std::string_view name : names) {
      if (const Index same = resolver.variable_named(name); same != no_index && same >= first) {
        repeated(name, quoted_name(name) + " is declared twice in this list");
      }
      variables.push_back(resolver.enter(name, type));
    }
  });
  return variables;
}

}  // namespace

Requirements read_requirements(TokenList flags, Source& source) {
  Requirements allowed;
  for (const std::string_view flag : words_of(flags)) {
    if (const auto more = allowed_by(flag)) {
      allowed = allowed | *more;
    } else {
      source.warn(flag, "unknown requirement flag " + quoted_name(flag));
    }
  }
  return allowed;
}

void read_objects(const Syntax::TypedNamesContext& list, Resolver& resolver) {
  resolver.expect_objects(count_names(list));
  for_each_group(list, resolver.source(), [&](Names names, const Syntax::TypeContext* given) {
    const Type type = read_type(given, resolver);
    for (const std::string_view name : names) resolver.declare_object(name, type);
  });
}

std::vector<Variable> read_variables(const Syntax::TypedVariablesContext& list,
                                     Resolver& resolver) {
  return enter_variables(list, resolver, [&](std::string_view name, std::string message) {
    resolver.source().error(name, std::move(message));
  });
}

std::vector<Variable> read_placeholders(const Syntax::TypedVariablesContext& list,
                                        Resolver& resolver) {
  std::vector<Variable> parameters =
      enter_variables(list, resolver, [&](std::string_view name, const std::string& message) {
        resolver.source().warn(name, message + "; each stands for an argument of its own");
      });
  resolver.leave(parameters.size());
  return parameters;
}

}  // namespace snapcheck

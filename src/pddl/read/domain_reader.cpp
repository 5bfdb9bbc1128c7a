#include "pddl/read/domain_reader.hpp"

#include "pddl/read/action_reader.hpp"
#include "pddl/read/suggest.hpp"
#include "support/format.hpp"

namespace snapcheck {
namespace {

using enum TokenKind;

/// A type that is its own ancestor, found by peeling off the types that have no children.
Index type_in_cycle(const std::vector<TypeDeclaration>& types) {
  std::vector<Index> children(types.size());
  for (const TypeDeclaration& type : types) {
    for (const Index parent : type.parents) ++children[parent];
  }
  std::vector<Index> leaves;
  for (Index type = 0; type < types.size(); ++type) {
    if (children[type] == 0) leaves.push_back(type);
  }
  while (!leaves.empty()) {
    const Index leaf = leaves.back();
    leaves.pop_back();
    for (const Index parent : types[leaf].parents) {
      if (--children[parent] == 0) leaves.push_back(parent);
    }
  }
  const auto left = std::ranges::find_if(children, [](Index count) { return count > 0; });
  return left == children.end() ? no_index : static_cast<Index>(left - children.begin());
}

NameTable read_types(const std::vector<Item>& sections, Domain& domain, Source& source) {
  NameTable names;
  std::vector<std::string_view> places{"object"};
  names.declare(places.front());
  const auto declare = [&](Item name) {
    const auto [index, is_new] = names.declare(name.text());
    if (is_new) {
      domain.types.push_back({std::string(name.text())});
      places.push_back(name.text());
    } else if (index == object_type) {
      places.front() = name.text();
    }
    return index;
  };
  // Types are numbered as they are declared; a supertype that is only named comes after them.
  for (const Item section : sections) {
    for (Item item = section; !item.is_end(); ++item) {
      if (item.kind() == MINUS) {
        ++item;
      } else {
        declare(item);
      }
    }
  }
  for (const Item section : sections) {
    for_each_typed(section, source, [&](Item name, std::optional<Item> above) {
      const Index type = names.find(name.text());
      const auto add_parent = [&](Item parent_name) {
        const Index parent = declare(parent_name);
        auto& parents = domain.types[type].parents;
        if (parent != object_type && parent != type && !contains(parents, parent)) {
          parents.push_back(parent);
        }
      };
      if (above && above->is_list()) {
        for (const Item alternative : above->head().next()) add_parent(alternative);
      } else if (above) {
        add_parent(*above);
      }
    });
  }
  if (const Index type = type_in_cycle(domain.types); type != no_index) {
    source.warn(places[type], "the types form a cycle; each type in it fits all the others");
  }
  return names;
}

void read_signatures(const std::vector<Item>& sections, std::string_view kind, NameTable& names,
                     std::vector<Signature>& signatures, Resolver& resolver) {
  for (const Item section : sections) {
    for (const Item item : section) {
      if (!item.is_list()) continue;
      const std::string_view name = item.head().text();
      Signature signature{std::string(name), resolver.enter(item.head().next())};
      resolver.leave(signature.parameters.size());
      if (names.declare(name).second) {
        signatures.push_back(std::move(signature));
      } else {
        resolver.source().error(name,
                                formatted("{} {} is declared twice", kind, quoted_name(name)));
      }
    }
  }
}

}  // namespace

DeclaredDomain read_domain(const Definition& definition, Source& source) {
  Domain domain;
  domain.name = definition.name().text();
  const Requirements allowed = read_requirements(definition.contents(REQUIREMENTS), source);
  const std::vector<Item> types = definition.contents(TYPES);
  Resolver::Names names;
  names.types = read_types(types, domain, source);
  Resolver resolver(source, domain, domain.constants, std::move(names), allowed);
  if (domain.types.size() > 1) resolver.require(Requirement::typing, types.front());

  for (const Item section : definition.contents(CONSTANTS)) resolver.declare_objects(section);
  read_signatures(definition.contents(PREDICATES), "predicate", resolver.names().predicates,
                  domain.predicates, resolver);
  read_signatures(definition.contents(FUNCTIONS), "function", resolver.names().functions,
                  domain.functions, resolver);

  NameTable actions;
  for (const Item section : definition.sections()) {
    const TokenKind kind = section.head().kind();
    if ((kind != ACTION && kind != DURATIVE_ACTION) || section.is_broken()) continue;
    const std::string_view name = section.head().next().text();
    if (!actions.declare(name).second) {
      source.error(name, formatted("action {} is declared twice", quoted_name(name)));
    }
    domain.actions.push_back(read_action(section, resolver));
  }
  const Requirements warned_or_allowed = resolver.allowed();
  return {std::move(domain), warned_or_allowed};
}

}  // namespace snapcheck

#include "pddl/read/domain_reader.hpp"

#include "pddl/read/action_reader.hpp"
#include "pddl/read/constraint_reader.hpp"
#include "pddl/read/definition.hpp"
#include "pddl/read/rule_reader.hpp"
#include "pddl/read/suggest.hpp"
#include "support/format.hpp"

namespace snapcheck {
namespace {

using enum TokenKind;
using DomainSections = std::vector<Syntax::DomainSectionContext*>;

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

NameTable read_types(const DomainSections& sections, Domain& domain, Source& source) {
  NameTable names;
  std::vector<std::string_view> places{"object"};
  names.declare(places.front());
  const auto declare = [&](const antlr4::Token* token) {
    const std::string_view name = text_of(token);
    const auto [index, is_new] = names.declare(name);
    if (is_new) {
      domain.types.push_back({std::string(name)});
      places.push_back(name);
    } else if (index == object_type) {
      places.front() = name;
    }
    return index;
  };
  const auto add_parent = [&](Index type, Index parent) {
    auto& parents = domain.types[type].parents;
    if (parent != object_type && parent != type && !contains(parents, parent)) {
      parents.push_back(parent);
    }
  };
  // Types are numbered as they are declared; a supertype that is only named comes after them.
  for (const auto* section : sections) {
    for (const antlr4::Token* name : section->names->names) declare(name);
  }
  for (const auto* section : sections) {
    for_each_group(*section->names, source, [&](Names types, const Syntax::TypeContext* above) {
      if (above == nullptr) return;
      if (above->names.size() > 1) {
        source.warn(text_of(*above),
                    "'either' as a parent is read as several parents: an object of the type below "
                    "fits each of them");
      }
      for (const std::string_view type : types) {
        for (const antlr4::Token* parent : above->names) {
          add_parent(names.find(type), declare(parent));
        }
      }
    });
  }
  if (const Index type = type_in_cycle(domain.types); type != no_index) {
    source.warn(places[type], "the types form a cycle; each type in it fits all the others");
  }
  return names;
}

void read_signatures(const DomainSections& sections, std::string_view kind, NameTable& names,
                     std::vector<Signature>& signatures, Resolver& resolver) {
  for (const auto* section : sections) {
    for (const Syntax::SignatureContext* declared : section->signatures) {
      const std::string_view name = text_of(declared->name);
      Signature signature{std::string(name), read_placeholders(*declared->parameters, resolver)};
      if (names.declare(name).second) {
        signatures.push_back(std::move(signature));
      } else {
        resolver.source().error(name,
                                formatted("{} {} is declared twice", kind, quoted_name(name)));
      }
    }
  }
}

/// Actions, processes and events. Each kind has its own names.
void read_actions(const DomainSections& sections, Domain& domain, Resolver& resolver) {
  std::map<std::string_view, NameTable> names;
  const auto declare = [&](std::string_view kind, const antlr4::Token* token) {
    if (const std::string_view name = text_of(token); !names[kind].declare(name).second) {
      resolver.source().error(name, formatted("{} {} is declared twice", kind, quoted_name(name)));
    }
  };
  for_each_list(sections, &Syntax::domainSection, [&](const Syntax::DomainSectionContext& section) {
    const TokenKind kind = kind_of(section.key);
    if (kind == DURATIVE_ACTION) {
      declare("action", section.durative->name);
      resolver.require(Requirement::durative_actions, text_of(section.key));
      domain.actions.push_back(read_action(*section.durative, resolver));
    } else if (section.untimed != nullptr) {
      declare(text_of(section.key).substr(1), section.untimed->name);
      if (kind != ACTION) resolver.require(Requirement::time, text_of(section.key));
      auto& all =
          kind == ACTION ? domain.actions : (kind == EVENT ? domain.events : domain.processes);
      all.push_back(read_action(kind, *section.untimed, resolver));
    }
  });
}

}  // namespace

DeclaredDomain read_domain(Source& source, Cycles cycles, Slips slips) {
  const Definition definition(FileKind::domain, source, definition_tokens(FileKind::domain, source),
                              &Syntax::domainFile);
  DeclaredDomain declared;
  declared.forgives_slips = slips == Slips::forgiven;
  Domain& domain = declared.domain;
  domain.name = definition.name();
  for (const auto* section : definition.sections(REQUIREMENTS)) {
    declared.allowed = declared.allowed | read_requirements(section->flags, source);
  }
  const DomainSections types = definition.sections(TYPES);
  declared.types = read_types(types, domain, source);
  Resolver resolver(source, declared, domain.constants);
  if (domain.types.size() > 1) {
    resolver.require(Requirement::typing, text_of(types.front()->names->start));
  }

  for (const auto* section : definition.sections(CONSTANTS)) {
    read_objects(*section->names, resolver);
  }
  read_signatures(definition.sections(PREDICATES), "predicate", declared.predicates,
                  domain.predicates, resolver);
  read_signatures(definition.sections(FUNCTIONS), "function", declared.functions, domain.functions,
                  resolver);
  read_rules(definition.sections(DERIVED), declared, cycles, resolver);
  read_actions(definition.sections(), domain, resolver);
  for (const auto* section : definition.sections(CONSTRAINTS)) {
    const std::size_t preferences = domain.constraints.soft.size();
    read_constraints(section->key, section->constraints, domain.constraints, resolver);
    if (domain.constraints.soft.size() > preferences) {
      source.warn(text_of(section->key),
                  "standard PDDL has preferences only among the constraints of a problem");
    }
  }
  for (const auto* section : definition.sections(CONSTRAINT)) {
    source.warn(text_of(section->key),
                "this is ENHSP's global constraint; the standard is (:constraints (always ...))");
    read_global_constraint(*section->global, domain.constraints, resolver);
  }
  return declared;
}

}  // namespace snapcheck

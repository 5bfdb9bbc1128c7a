#include "pddl/read/rule_reader.hpp"

#include "pddl/strata.hpp"
#include "support/format.hpp"

namespace snapcheck {
namespace {

/// A head that `:predicates` lacks serves as the declaration.
void declare_head(const Syntax::SignatureContext& head, DeclaredDomain& declared,
                  Resolver& resolver) {
  const std::string_view name = text_of(head.name);
  declared.derived.declare(name);
  if (declared.functions.find(name) != no_index || !declared.predicates.declare(name).second)
    return;
  Suggestion suggestion(name);
  if (resolver.source().shows_warnings()) suggestion.among(declared.domain.predicates);
  resolver.source().warn(name, formatted("undeclared predicate {} is declared by its rule{}",
                                         quoted_name(name), suggestion.hint()));
  // Another rule may give its head other types.
  Signature signature{std::string(name)};
  for (const std::string_view variable : words_of(head.parameters->names)) {
    signature.parameters.push_back({std::string(variable.substr(1))});
  }
  declared.domain.predicates.push_back(std::move(signature));
}

Rule read_rule(const Syntax::DomainSectionContext& section, Resolver& resolver) {
  const Syntax::SignatureContext& head = *section.ruleHead;
  Rule rule{.parameters = read_variables(*head.parameters, resolver)};
  rule.predicate = resolver.atom(text_of(head.name), words_of(head.parameters->names)).symbol;
  read_condition(*section.ruleBody, rule.body, resolver);
  resolver.leave(rule.parameters.size());
  return rule;
}

std::string describe(const std::vector<Dependency>& cycle, const Domain& domain) {
  constexpr std::size_t most_shown = 12;
  std::string text = quoted_name(domain.predicates[cycle.back().predicate].name);
  for (std::size_t i = 0; i < cycle.size(); ++i) {
    if (i < most_shown || i + 1 == cycle.size()) {
      text +=
          formatted("{} needs {}{}", i == 0 ? "" : ", which", cycle[i].is_negative ? "not " : "",
                    quoted_name(domain.predicates[cycle[i].predicate].name));
    } else if (i == most_shown) {
      text += ", ...";
    }
  }
  return text;
}

}  // namespace

void read_rules(const std::vector<Syntax::DomainSectionContext*>& sections,
                DeclaredDomain& declared, Cycles cycles, Resolver& resolver) {
  if (sections.empty()) return;
  Source& source = resolver.source();
  const std::size_t errors = source.errors();
  resolver.require(Requirement::derived_predicates, text_of(sections.front()->key));
  for (const auto* section : sections) declare_head(*section->ruleHead, declared, resolver);
  Domain& domain = declared.domain;
  for (const auto* section : sections) domain.rules.push_back(read_rule(*section, resolver));
  if (source.errors() > errors) return;
  const std::vector<Dependency> cycle = cycle_through_negation(domain);
  if (cycle.empty()) return;
  const std::string_view place = text_of(sections[cycle.front().rule]->ruleHead->name);
  const std::string message =
      "the rules form a cycle through a negation: " + describe(cycle, domain);
  cycles == Cycles::admitted ? source.warn(place, message) : source.error(place, message);
}

}  // namespace snapcheck

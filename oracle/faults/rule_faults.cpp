// Faults about derived predicates.

#include "oracle/faults/checker.hpp"

namespace snapcheck::oracle {
namespace {

using namespace reference;

/// Gives each atom of the stratum the truth of its body. Returns whether one changed.
bool apply_once(const GroundRules& rules, Index stratum, GroundState& state) {
  const GroundState before = state;
  for (Index atom = 0; atom < rules.size(); ++atom) {
    if (rules[atom].stratum == stratum) state.derived[atom] = truth(rules[atom].body, before);
  }
  return state.derived != before.derived;
}

template <Truth Start, Index Rounds>
void iterate(const GroundRules& rules, GroundState& state) {
  state.derived.assign(rules.size(), Start);
  Index top = 0;
  for (const GroundRule& rule : rules) top = std::max(top, rule.stratum);
  for (Index stratum = 0; stratum <= top; ++stratum) {
    for (Index round = 0; round < Rounds && apply_once(rules, stratum, state);) ++round;
  }
}

void derive_in_one_stratum(const GroundRules& rules, GroundState& state) {
  GroundRules flat = rules;
  for (GroundRule& rule : flat) rule.stratum = 0;
  derive(flat, state);
}

void derive_only_at_first(const GroundRules& rules, GroundState& state) {
  if (state.derived.empty()) derive(rules, state);
}

void derive_and_keep(const GroundRules& rules, GroundState& state) {
  const std::vector<Truth> before = state.derived;
  derive(rules, state);
  for (std::size_t i = 0; i < before.size(); ++i) {
    state.derived[i] = std::max(state.derived[i], before[i]);
  }
}

void derive_without_unknowns(const GroundRules& rules, GroundState& state) {
  derive(rules, state);
  std::ranges::replace(state.derived, Truth::unknown, Truth::no);
}

template <typename Leaf>
void hide_leaves(GroundFormula& formula) {
  if (auto* compound = std::get_if<GroundFormula::Compound>(&formula.node)) {
    std::ranges::for_each(compound->operands, hide_leaves<Leaf>);
  } else if (std::holds_alternative<Leaf>(formula.node)) {
    formula = {};
  }
}

template <typename Leaf>
void hide_in_rules(GroundRules& rules) {
  for (GroundRule& rule : rules) hide_leaves<Leaf>(rule.body);
}

void keep_first_rules(Domain& domain) {
  std::vector<bool> has_rule(domain.predicates.size());
  for (Rule& rule : std::exchange(domain.rules, {})) {
    if (has_rule[rule.predicate]) continue;
    has_rule[rule.predicate] = true;
    domain.rules.push_back(std::move(rule));
  }
}

}  // namespace

std::vector<Fault> rule_faults() {
  return {
      {"rules-run-twice", "the rules of a stratum are applied twice, not to a fixed point",
       under({.derive = iterate<Truth::no, 2>})},
      {"greatest-fixed-point", "a cycle of rules supports itself",
       under({.derive = iterate<Truth::yes, no_index>})},
      {"strata-ignored", "a negated derived atom is read before its own rules have run",
       under({.derive = derive_in_one_stratum})},
      {"derived-only-at-first", "derived atoms keep the truth that they had at first",
       under({.derive = derive_only_at_first})},
      {"derived-atoms-persist", "a derived atom that was true stays true",
       under({.derive = derive_and_keep})},
      {"unknown-derived-is-false", "a derived atom that is unknown is false",
       under({.derive = derive_without_unknowns})},
      {"first-rule-only", "a derived predicate has only its first rule",
       in_each<Domain>(keep_first_rules)},
      {"head-types-ignored", "a rule applies to objects of any type", in_each<Rule>([](Rule& rule) {
         for (Variable& parameter : rule.parameters) parameter.type = {object_type};
       })},
      {"rule-atoms-overlooked", "to read a derived atom is not to read the atoms in its rules",
       under({.hide_in_rules = hide_in_rules<GroundAtom>})},
      {"rule-fluents-overlooked", "to read a derived atom is not to read the fluents in its rules",
       under({.hide_in_rules = hide_in_rules<GroundFormula::Comparison>})},
      {"rules-read-one-level", "a derived atom in a rule is not read through its own rules",
       under({.hide_in_rules = hide_in_rules<DerivedAtom>})},
  };
}

}  // namespace snapcheck::oracle

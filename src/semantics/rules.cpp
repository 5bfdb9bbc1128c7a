#include "semantics/rules.hpp"

#include "semantics/evaluate.hpp"
#include "semantics/grounder.hpp"
#include "semantics/typing.hpp"

namespace snapcheck::reference {
namespace {

/// The lowest stratum for a predicate that has this formula in a rule.
Index stratum_for(const Formula& formula, bool is_negated, const std::vector<Index>& strata) {
  Index least = 0;
  const auto include = [&](const Formula& part, bool negates) {
    least = std::max(least, stratum_for(part, is_negated != negates, strata));
  };
  match(
      formula.node, [&](const Atom& atom) { least = strata[atom.symbol] + (is_negated ? 1 : 0); },
      [&](const Compound& compound) {
        for (std::size_t i = 0; i < compound.operands.size(); ++i) {
          include(compound.operands[i], compound.op == Connective::negation ||
                                            (compound.op == Connective::implication && i == 0));
        }
      },
      [&](const Quantified& quantified) {
        for (const Formula& part : quantified.body) include(part, false);
      },
      [](const auto&) {});
  return least;
}

/// Raises predicates until each is above all that it needs under a negation, and below none that
/// it needs. Stratified rules never reach the cap, but a planted fault may spoil them.
std::vector<Index> stratify(const Domain& domain) {
  std::vector<Index> strata(domain.predicates.size());
  for (bool has_risen = true; std::exchange(has_risen, false);) {
    for (const Rule& rule : domain.rules) {
      for (const Formula& part : rule.body) {
        const Index least = std::min(stratum_for(part, false, strata), count_of(strata));
        if (least <= strata[rule.predicate]) continue;
        strata[rule.predicate] = least;
        has_risen = true;
      }
    }
  }
  return strata;
}

}  // namespace

GroundRules ground_rules(const Task& task, Grounder& grounder) {
  if (task.domain.rules.empty()) return {};
  const std::vector<Index> strata = stratify(task.domain);
  const auto is_fitting = [&](Index object, const Variable& parameter) {
    return fits(task.problem.objects[object], parameter.type, task.domain);
  };
  GroundRules result;
  while (result.size() < grounder.derived_atoms.all.size()) {
    const Atom head = grounder.derived_atoms.all[result.size()];
    grounder.binding.clear();
    for (const Term argument : head.arguments) grounder.binding.push_back(argument.index);
    GroundFormula::Compound any{Connective::disjunction, {}};
    for (const Rule& rule : task.domain.rules) {
      if (rule.predicate == head.symbol &&
          std::ranges::equal(grounder.binding, rule.parameters, is_fitting)) {
        any.operands.push_back(grounder.ground(rule.body));
      }
    }
    result.push_back({strata[head.symbol], {std::move(any)}});
  }
  return result;
}

void derive(const GroundRules& rules, GroundState& state) {
  if (rules.empty()) return;
  state.derived.assign(rules.size(), Truth::no);
  const Index top = std::ranges::max_element(rules, {}, &GroundRule::stratum)->stratum;
  for (Index stratum = 0; stratum <= top; ++stratum) {
    for (bool has_risen = true; std::exchange(has_risen, false);) {
      for (Index atom = 0; atom < rules.size(); ++atom) {
        if (rules[atom].stratum != stratum) continue;
        const Truth next = truth(rules[atom].body, state);
        if (next <= state.derived[atom]) continue;
        state.derived[atom] = next;
        has_risen = true;
      }
    }
  }
}

}  // namespace snapcheck::reference

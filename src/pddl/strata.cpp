#include "pddl/strata.hpp"

#include "support/components.hpp"

namespace snapcheck {
namespace {

template <typename Visit>
void for_each_atom(const Formula& formula, bool is_negative, const Visit& visit) {
  match(
      formula.node, [&](const Atom& atom) { visit(atom, is_negative); },
      [&](const Compound& compound) {
        for (const Formula& operand : compound.operands) {
          const bool negates =
              compound.op == Connective::negation ||
              (compound.op == Connective::implication && &operand == &compound.operands.front());
          for_each_atom(operand, is_negative != negates, visit);
        }
      },
      [&](const Quantified& quantified) {
        for (const Formula& part : quantified.body) for_each_atom(part, is_negative, visit);
      },
      [](const auto&) {});
}

}  // namespace

std::vector<bool> derived_predicates(const Domain& domain) {
  std::vector<bool> is_derived(domain.predicates.size());
  for (const Rule& rule : domain.rules) is_derived[rule.predicate] = true;
  return is_derived;
}

std::vector<Dependency> dependencies_of(const Domain& domain) {
  const std::vector<bool> is_derived = derived_predicates(domain);
  std::vector<Dependency> found;
  for (Index rule = 0; rule < domain.rules.size(); ++rule) {
    for (const Formula& part : domain.rules[rule].body) {
      for_each_atom(part, false, [&](const Atom& atom, bool is_negative) {
        if (is_derived[atom.symbol]) found.push_back({rule, atom.symbol, is_negative});
      });
    }
  }
  return found;
}

std::vector<Index> strata_of(const Domain& domain) {
  Graph needs(domain.predicates.size());
  for (const Dependency& dependency : dependencies_of(domain))
    needs[domain.rules[dependency.rule].predicate].push_back(dependency.predicate);
  std::vector<Index> strata(needs.size());
  for (Index stratum = 0; const std::vector<Index>& component : components_of(needs)) {
    for (const Index predicate : component) strata[predicate] = stratum;
    ++stratum;
  }
  return strata;
}

std::vector<Dependency> cycle_through_negation(const Domain& domain) {
  const std::vector<Index> strata = strata_of(domain);
  const std::vector<Dependency> all = dependencies_of(domain);
  const auto head_of = [&](const Dependency& edge) { return domain.rules[edge.rule].predicate; };
  const auto negation = std::ranges::find_if(all, [&](const Dependency& edge) {
    return edge.is_negative && strata[head_of(edge)] == strata[edge.predicate];
  });
  if (negation == all.end()) return {};

  Graph edges_into(domain.predicates.size());
  for (Index i = 0; i < all.size(); ++i) edges_into[all[i].predicate].push_back(i);
  const Index head = head_of(*negation);
  std::vector<Index> way_to_head(domain.predicates.size(), no_index);
  std::vector<Index> reached{head};
  for (std::size_t i = 0; i < reached.size(); ++i) {
    for (const Index edge : edges_into[reached[i]]) {
      const Index from = head_of(all[edge]);
      if (from == head || way_to_head[from] != no_index) continue;
      way_to_head[from] = edge;
      reached.push_back(from);
    }
  }
  std::vector<Dependency> cycle{*negation};
  while (cycle.back().predicate != head) cycle.push_back(all[way_to_head[cycle.back().predicate]]);
  return cycle;
}

}  // namespace snapcheck

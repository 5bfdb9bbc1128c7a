#include "pddl/strata.hpp"

namespace snapcheck {
namespace {

/// For each predicate, those that an edge leads to.
using Graph = std::vector<SmallVector<Index, 4>>;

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

/// Appends the nodes not yet seen that the root reaches, each after those that it reaches first.
void visit_from(Index root, const Graph& graph, std::vector<bool>& seen,
                std::vector<Index>& finished) {
  if (seen[root]) return;
  seen[root] = true;
  SmallVector<std::pair<Index, Index>, 8> path{{root, 0}};
  while (!path.empty()) {
    auto& [node, edge] = path.back();
    if (edge == graph[node].size()) {
      finished.push_back(node);
      path.pop_back();
    } else if (const Index next = graph[node][edge++]; !seen[next]) {
      seen[next] = true;
      path.emplace_back(next, 0);
    }
  }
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

/// Kosaraju's algorithm for strongly connected components.
std::vector<Index> strata_of(const Domain& domain) {
  const Index count = count_of(domain.predicates);
  Graph needs(count);
  Graph serves(count);
  for (const Dependency& dependency : dependencies_of(domain)) {
    const Index head = domain.rules[dependency.rule].predicate;
    needs[head].push_back(dependency.predicate);
    serves[dependency.predicate].push_back(head);
  }
  std::vector<bool> seen(count);
  std::vector<Index> order;
  for (Index predicate = 0; predicate < count; ++predicate) {
    visit_from(predicate, serves, seen, order);
  }
  seen.assign(count, false);
  std::vector<Index> strata(count);
  std::vector<Index> component;
  for (Index stratum = 0; stratum < count; ++stratum) {
    component.clear();
    visit_from(order[count - 1 - stratum], needs, seen, component);
    for (const Index predicate : component) strata[predicate] = stratum;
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

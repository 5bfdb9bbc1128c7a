#include "support/components.hpp"

namespace snapcheck {
namespace {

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

/// Kosaraju's algorithm.
std::vector<std::vector<Index>> components_of(const Graph& graph) {
  const Index count = count_of(graph);
  Graph reversed(count);
  for (Index from = 0; from < count; ++from) {
    for (const Index to : graph[from]) reversed[to].push_back(from);
  }
  std::vector<bool> seen(count);
  std::vector<Index> order;
  for (Index node = 0; node < count; ++node) visit_from(node, reversed, seen, order);
  seen.assign(count, false);
  std::vector<std::vector<Index>> components;
  for (; !order.empty(); order.pop_back()) {
    if (!seen[order.back()]) visit_from(order.back(), graph, seen, components.emplace_back());
  }
  return components;
}

}  // namespace snapcheck

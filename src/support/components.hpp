#pragma once

#include <vector>

#include "support/basics.hpp"

namespace snapcheck {

/// For each node, those that an edge leads to.
using Graph = std::vector<SmallVector<Index, 4>>;

/// The strongly connected components, each after all that it leads to.
std::vector<std::vector<Index>> components_of(const Graph& graph);

}  // namespace snapcheck

#include "pddl/type_order.hpp"

#include <unordered_set>

namespace snapcheck {

TypeOrder::TypeOrder(const std::vector<TypeDeclaration>& types)
    : types_(&types), nodes_(types.size()) {
  // Children as linked lists. A type hangs under its first parent.
  SmallVector<Index, 16> first_child(types.size(), no_index);
  SmallVector<Index, 16> next_sibling(types.size(), no_index);
  for (Index type = 1; type < types.size(); ++type) {
    const Index parent = types[type].parents.empty() ? object_type : types[type].parents.front();
    next_sibling[type] = std::exchange(first_child[parent], type);
  }

  Index clock = 0;
  const auto enter = [&](Index type, Index parent) {
    const bool forks = types[type].parents.size() > (parent == no_index ? 0 : 1);
    const Index fork_above = parent == no_index ? no_index : nodes_[parent].fork;
    nodes_[type] = {.first = clock++, .parent = parent, .fork = forks ? type : fork_above};
    return type;
  };
  // Only a cycle of types leaves a root other than `object`.
  for (Index root = 0; root < types.size(); ++root) {
    if (nodes_[root].first != no_index) continue;
    for (Index type = enter(root, no_index); type != no_index;) {
      if (const Index child = first_child[type]; child != no_index) {
        first_child[type] = next_sibling[child];
        if (nodes_[child].first == no_index) type = enter(child, type);
      } else {
        nodes_[type].last = clock;
        type = nodes_[type].parent;
      }
    }
  }
}

bool TypeOrder::in_subtree(Index type, Index ancestor) const {
  return nodes_[ancestor].first <= nodes_[type].first && nodes_[type].first < nodes_[ancestor].last;
}

bool TypeOrder::descends(Index type, Index ancestor) const {
  if (ancestor == object_type || in_subtree(type, ancestor)) return true;
  if (nodes_[type].fork == no_index && nodes_[object_type].fork == no_index) return false;

  const auto [entry, is_new] = searched_.try_emplace({type, ancestor});
  if (is_new) entry->second = search(type, ancestor);
  return entry->second;
}

bool TypeOrder::search(Index type, Index ancestor) const {
  std::vector<Index> pending{type, object_type};
  std::unordered_set<Index> seen_forks;
  while (!pending.empty()) {
    const Index current = pending.back();
    pending.pop_back();
    if (in_subtree(current, ancestor)) return true;
    const Index fork = nodes_[current].fork;
    if (fork != no_index && seen_forks.insert(fork).second) {
      append(pending, (*types_)[fork].parents);
    }
  }
  return false;
}

bool TypeOrder::fits(const Type& type, const Type& wanted) const {
  return std::ranges::all_of(type, [&](Index alternative) {
    return std::ranges::any_of(wanted, [&](Index other) { return descends(alternative, other); });
  });
}

bool TypeOrder::fits(const Object& object, const Type& wanted) const {
  return std::ranges::any_of(object.types, [&](const Type& type) { return fits(type, wanted); });
}

}  // namespace snapcheck

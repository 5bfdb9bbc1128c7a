#pragma once

#include <boost/unordered/unordered_flat_map.hpp>

#include <string_view>

#include "support/basics.hpp"

namespace snapcheck {

/// Finds declarations by name. The names must outlive it, and must not move.
class NameTable {
 public:
  NameTable() = default;

  template <typename Declarations>
  explicit NameTable(const Declarations& declarations) {
    reserve(declarations.size());
    for (const auto& declaration : declarations) declare(declaration.name);
  }

  void reserve(std::size_t count) { indices_.reserve(count); }

  /// A new name gets the next index. Returns the index, and whether the name was new.
  std::pair<Index, bool> declare(std::string_view name) {
    const auto [entry, is_new] = indices_.try_emplace(name, count_of(indices_));
    return {entry->second, is_new};
  }

  /// no_index for a name that is not declared.
  Index find(std::string_view name) const {
    const auto entry = indices_.find(name);
    return entry == indices_.end() ? no_index : entry->second;
  }

  /// In no particular order.
  template <typename Visit>
  void for_each(Visit visit) const {
    for (const auto& entry : indices_) visit(entry.first);
  }

 private:
  boost::unordered_flat_map<std::string_view, Index, std::hash<std::string_view>> indices_;
};

}  // namespace snapcheck

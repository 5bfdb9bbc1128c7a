#pragma once

#include <cstring>
#include <span>
#include <string_view>

#include "support/hash_index.hpp"

namespace snapcheck {

/// Most names are short, and a call of std::hash would take longer than the rest of the search.
inline std::uint64_t hash_of_name(std::string_view name) {
  if (name.empty()) return 0;
  const auto four_at = [&](std::size_t i) {
    std::uint32_t bytes = 0;
    std::memcpy(&bytes, name.data() + i, sizeof bytes);
    return std::uint64_t{bytes};
  };
  const std::size_t stem = name.size() - 1;
  std::uint64_t hash = mix(0, stem);
  if (stem < 4) hash = mix_text(hash, {name.data(), stem});
  for (std::size_t i = 0; stem >= 4 && i < stem; i += 8) {
    hash = mix(hash, (four_at(std::min(i, stem - 4)) << 32U) | four_at(std::min(i + 4, stem - 4)));
  }
  return neighbourly_hash(hash, static_cast<unsigned char>(name.back()));
}

/// Numbers names as they are declared. They must outlive it, and must not move.
class NameTable {
 public:
  void reserve(std::size_t count) {
    names_.reserve(count);
    index_.reserve(count, [this](Index index) { return hash_of_name(names_[index]); });
  }

  /// A new name gets the next index. Returns the index, and whether the name was new.
  std::pair<Index, bool> declare(std::string_view name) {
    if (const Index found = find(name); found != no_index) return {found, false};
    if (names_.capacity() == 0) reserve(16);
    names_.push_back(name);
    const auto hash_of = [this](Index index) { return hash_of_name(names_[index]); };
    return {index_.add(hash_of_name(name), hash_of), true};
  }

  /// no_index for a name that is not declared.
  Index find(std::string_view name) const {
    if (names_.empty()) return no_index;
    return index_.find(hash_of_name(name), [&](Index index) { return names_[index] == name; });
  }

  std::span<const std::string_view> names() const { return names_; }

 private:
  std::vector<std::string_view> names_;
  HashIndex index_;
};

/// Finds declarations by their names, which must all differ. They must outlive it.
template <typename Declaration>
class NameIndex {
 public:
  explicit NameIndex(const std::vector<Declaration>& declarations) : declarations_(declarations) {
    const auto hash_of = [this](Index index) { return hash_of_name(declarations_[index].name); };
    index_.reserve(declarations.size(), hash_of);
    for (Index index = 0; index < declarations.size(); ++index) index_.add(hash_of(index), hash_of);
  }

  /// no_index for a name that is not declared.
  Index find(std::string_view name) const {
    return index_.find(hash_of_name(name),
                       [&](Index index) { return declarations_[index].name == name; });
  }

 private:
  std::span<const Declaration> declarations_;
  HashIndex index_;
};

}  // namespace snapcheck

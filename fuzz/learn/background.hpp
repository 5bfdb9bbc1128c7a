#pragma once

#include <boost/dynamic_bitset.hpp>

#include "fuzz/traits/traits.hpp"

namespace snapcheck::fuzz {

using Rows = boost::dynamic_bitset<>;

/// The traits of many generated cases, which tell how rare a trait is.
class Background {
 public:
  void add(const Traits& traits) {
    for (const auto& [name, value] : traits) columns_[name].emplace_back(size_, value);
    ++size_;
  }

  Rows all() const { return ~Rows(size_); }

  Rows with(const Traits::value_type& trait) const {
    Rows rows(size_);
    const auto column = columns_.find(trait.first);
    if (column == columns_.end()) return rows;
    for (const auto& [row, value] : column->second) rows[row] = value >= trait.second;
    return rows;
  }

  /// Never 0, since what no case here has may still come up in others.
  double share_of(const Rows& rows) const {
    return static_cast<double>(rows.count() + 1) / (size_ + 1);
  }
  double share_of(const Traits& traits) const {
    Rows rows = all();
    for (const auto& trait : traits) rows &= with(trait);
    return share_of(rows);
  }

 private:
  std::map<std::string, std::vector<std::pair<Index, Index>>, std::less<>> columns_;
  Index size_ = 0;
};

}  // namespace snapcheck::fuzz

#pragma once

#include "execution/world.hpp"

namespace snapcheck::execution {

/// For each cell, who has read it since it last changed. A reader is any number.
class Readers {
 public:
  using List = SmallVector<Index, 2>;

  void add(Cell cell, Index reader) {
    if (cell >= lists_.size()) lists_.resize(cell + 1);
    List& list = lists_[cell];
    if (!list.empty() && list.back() == reader) return;
    // The readers of a cell that never changes come again and again.
    if (list.size() == list.capacity()) {
      std::sort(list.begin(), list.end());
      list.erase(std::unique(list.begin(), list.end()), list.end());
      list.reserve(2 * list.size());
    }
    list.push_back(reader);
  }

  /// A reader may be in it more than once.
  std::span<const Index> of(Cell cell) const {
    if (cell >= lists_.size()) return {};
    return {lists_[cell].data(), lists_[cell].size()};
  }

  void clear(Cell cell) {
    if (cell < lists_.size()) lists_[cell].clear();
  }

 private:
  std::vector<List> lists_;
};

}  // namespace snapcheck::execution

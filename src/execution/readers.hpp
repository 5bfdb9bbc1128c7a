#pragma once

#include "execution/world.hpp"

namespace snapcheck::execution {

/// For each cell, who has read it since it last changed. A reader is any number.
class Readers {
 public:
  using List = SmallVector<Index, 2>;

  void add(Cell cell, Index reader) {
    if (cell >= places_.size()) places_.resize(cell + 1, no_index);
    if (places_[cell] == no_index) {
      places_[cell] = count_of(lists_);
      lists_.emplace_back();
    }
    List& list = lists_[places_[cell]];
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
    if (!has_list(cell)) return {};
    const List& list = lists_[places_[cell]];
    return {list.data(), list.size()};
  }

  void clear(Cell cell) {
    if (has_list(cell)) lists_[places_[cell]].clear();
  }

 private:
  bool has_list(Cell cell) const { return cell < places_.size() && places_[cell] != no_index; }

  std::vector<Index> places_;  ///< By cell, into lists_.
  std::vector<List> lists_;
};

}  // namespace snapcheck::execution

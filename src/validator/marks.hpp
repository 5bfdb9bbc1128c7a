#pragma once

#include <array>
#include <vector>

#include "validator/terms.hpp"

namespace snapcheck::fast {

struct Touch {
  Index event = no_index;
  Cell cell = 0;
  Access access = Access::read;
};

/// A size for a table of cells that spares it from growing for each new one.
inline std::size_t with_spare(Index cells) {
  return cells + std::size_t{16} + std::min(cells, 1024U);
}

/// For each cell and each way to touch it, the latest event that did. Events come in the order of
/// time, so this finds interference and separation without looking at pairs.
class Marks {
 public:
  void reserve(Index cells) { latest_.reserve(with_spare(cells)); }
  void cover(Index cells) {
    if (cells > latest_.size()) latest_.resize(with_spare(cells), {});
  }

  void mark(const Touch& touch) {
    Index& latest = latest_[touch.cell][slot(touch.access)];
    latest = std::max(latest, touch.event + 1);
  }

  /// The latest marked touch that does not commute with this one. Its event is no_index if none.
  Touch latest_conflict(const Touch& touch, bool is_fluent) const {
    const std::array<Index, 3>& marks = latest_[touch.cell];
    Index latest = 0;
    Access found = Access::read;
    const auto consider = [&](Access access, Index mark) {
      if (mark <= latest || (access == touch.access && access != Access::replace)) return;
      latest = mark;
      found = access;
    };
    consider(Access::read, marks[0]);
    consider(Access::add, marks[1]);
    consider(is_fluent ? Access::replace : Access::remove, marks[2]);
    return {latest - 1, touch.cell, found};
  }

 private:
  static std::size_t slot(Access access) {
    return std::min<std::size_t>(static_cast<std::size_t>(access), 2);
  }

  std::vector<std::array<Index, 3>> latest_;  ///< One more than the event; 0 for none.
};

}  // namespace snapcheck::fast

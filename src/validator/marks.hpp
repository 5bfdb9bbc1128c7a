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

/// For each cell and each way to touch it, the latest event that did. Events come in the order of
/// time, so this finds interference and separation without looking at pairs.
class Marks {
 public:
  void cover(Index cells) {
    if (cells > latest_.size()) latest_.resize(std::max<std::size_t>(cells, 16), {});
  }

  void mark(const Touch& touch) {
    Index& latest = latest_[touch.cell][slot(touch.access)];
    latest = std::max(latest, touch.event + 1);
  }

  /// The latest marked touch that does not commute with this one. Its event is no_index if none.
  Touch latest_conflict(const Touch& touch, bool is_fluent) const {
    Index latest = 0;
    Access found = Access::read;
    for (const Access access :
         {Access::read, Access::add, is_fluent ? Access::replace : Access::remove}) {
      const Index mark = latest_[touch.cell][slot(access)];
      if (mark > latest && (access != touch.access || access == Access::replace)) {
        latest = mark;
        found = access;
      }
    }
    return {latest - 1, touch.cell, found};
  }

 private:
  static std::size_t slot(Access access) {
    return std::min<std::size_t>(static_cast<std::size_t>(access), 2);
  }

  std::vector<std::array<Index, 3>> latest_;  ///< One more than the event; 0 for none.
};

}  // namespace snapcheck::fast

#pragma once

#include "validator/marks.hpp"

namespace snapcheck::fast {

/// The writes of simultaneous events, which wait until all of those have read the state.
class Writes {
 public:
  /// Begins those of another event.
  void next_event() {
    first_flip_ = flips_.size();
    first_update_ = updates_.size();
  }

  void add_to_atom(const Touch& touch) {
    flips_.push_back((Flip{touch.cell} << 32U) | (touch.access == Access::add ? adds : 0) |
                     touch.event);
  }
  /// The amount is what to add, or the new value.
  void add_to_fluent(const Touch& touch, Real amount) {
    updates_.push_back({touch, std::move(amount)});
  }

  /// These two go through the touches of the latest event.
  template <typename Visit>
  void for_each_of_atom(Visit visit) const {
    for (std::size_t i = first_flip_; i < flips_.size(); ++i) visit(touch_of(flips_[i]));
  }
  template <typename Visit>
  void for_each_of_fluent(Visit visit) const {
    for (std::size_t i = first_update_; i < updates_.size(); ++i) visit(updates_[i].touch);
  }

  /// Calls `apply(touch, amount)` once for each cell, in their order, and forgets the writes. The
  /// touch is the last one, with deletes before adds. The amount is the sum, or null for an atom.
  template <typename Apply>
  void settle(Apply apply) {
    if (!std::is_sorted(flips_.begin(), flips_.end())) std::sort(flips_.begin(), flips_.end());
    std::sort(updates_.begin(), updates_.end(), [](const Update& a, const Update& b) {
      return std::tuple(a.touch.cell, b.touch.access, a.touch.event) <
             std::tuple(b.touch.cell, a.touch.access, b.touch.event);
    });
    auto flip = flips_.begin();
    const auto flip_before = [&](Cell end) {
      for (; flip != flips_.end() && cell_of(*flip) < end; ++flip) {
        const bool is_last = flip + 1 == flips_.end() || cell_of(flip[1]) != cell_of(*flip);
        if (is_last) apply(touch_of(*flip), nullptr);
      }
    };
    for (auto update = updates_.begin(); update != updates_.end(); ++update) {
      const Cell cell = update->touch.cell;
      flip_before(cell);
      Real& sum = update->amount;
      while (update + 1 != updates_.end() && update[1].touch.cell == cell) {
        sum += (++update)->amount;
      }
      apply(update->touch, &sum);
    }
    flip_before(no_index);
    flips_.clear();
    updates_.clear();
  }

 private:
  /// The cell, whether it is added, and the event, as one number that sorts in that order. A time
  /// point may have millions.
  using Flip = std::uint64_t;
  static constexpr Flip adds = Flip{1} << 31U;

  struct Update {
    Touch touch;
    Real amount;
  };

  static Cell cell_of(Flip flip) { return static_cast<Cell>(flip >> 32U); }
  static Touch touch_of(Flip flip) {
    return {static_cast<Index>(flip % adds), cell_of(flip),
            (flip & adds) != 0 ? Access::add : Access::remove};
  }

  SmallVector<Flip, 16> flips_;
  SmallVector<Update, 8> updates_;
  std::size_t first_flip_ = 0;
  std::size_t first_update_ = 0;
};

}  // namespace snapcheck::fast

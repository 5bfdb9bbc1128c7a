#pragma once

#include "execution/world.hpp"

namespace snapcheck::execution {

/// The truth of an `and` or an `or`, as its parts are tested in turn. If one part decides it, only
/// what that one looked at stays among the world's reads.
class Fold {
 public:
  Fold(bool is_all, World& world)
      : reads_(&world.reads()),
        first_(reads_->size()),
        of_part_(first_),
        is_all_(is_all),
        result_(Kleene::of(is_all)) {}

  /// Takes the part that was just tested. Returns whether no further one could change the result.
  bool is_settled_by(Kleene part) {
    result_ = is_all_ ? result_ & part : result_ | part;
    if (result_ != Kleene::of(!is_all_)) {
      of_part_ = reads_->size();
      return false;
    }
    reads_->erase(reads_->nth(first_), reads_->nth(of_part_));
    return true;
  }

  Kleene result() const { return result_; }

 private:
  SmallVector<Cell, 32>* reads_;
  std::size_t first_;
  std::size_t of_part_;
  bool is_all_;
  Kleene result_;
};

}  // namespace snapcheck::execution

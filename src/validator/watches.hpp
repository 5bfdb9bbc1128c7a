#pragma once

#include "execution/readers.hpp"
#include "validator/blame.hpp"
#include "validator/wide_conditions.hpp"

namespace snapcheck::fast {

/// The conditions that must hold over an interval. Each is tested when it is first needed, and
/// again only when a cell that it reads changes. Steps that need the same one share its watch.
class Watches {
 public:
  struct Watch {
    std::span<const Formula> condition;
    const execution::Query* query;  ///< Null unless the condition is wide.
    Scope scope;
    Index key;
    Index birth;  ///< How many were made before it.
    Index users = 1;
    Kleene holds{true, true};
    Unmet::Role role;
    Index false_until = 0;  ///< The last round just before which it was false.
    bool is_stale = true;
  };

  explicit Watches(WideConditions& wide) : wide_(&wide) {}

  /// Returns the number of a watch, which is tested by the next recheck() if it is new.
  Index acquire(std::span<const Formula> condition, const Scope& scope, Unmet::Role role,
                World& world);
  /// After its last user, its number may be given to another.
  void release(Index watch);

  /// Notes that a cell has changed.
  void wake(Cell cell);

  /// Tests the new and the woken watches, which is a round. One that is false is never shared or
  /// tested again, unless it is of a preference. Returns the oldest of the worst that do not hold:
  /// a false invariant, else anything unknown, else no_index.
  Index recheck(World& world);
  Index next_round() const { return rounds_ + 1; }

  const Watch& operator[](Index watch) const { return watches_[watch]; }

 private:
  bool is_live(Index watch) const { return live_[watches_[watch].key] == watch; }

  Interner keys_;
  std::vector<Index> live_;  ///< For each key, its watch or no_index.
  std::vector<Watch> watches_;
  SmallVector<Index, 8> spare_;
  execution::Readers readers_;
  WideConditions* wide_;
  SmallVector<Index, 16> stale_;
  Index rounds_ = 0;
  Index births_ = 0;
};

}  // namespace snapcheck::fast

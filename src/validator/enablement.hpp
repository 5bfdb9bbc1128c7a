#pragma once

#include <set>

#include "execution/query.hpp"
#include "execution/readers.hpp"
#include "validator/terms.hpp"

namespace snapcheck::fast {

/// The preconditions of the ground events, or of the ground processes. One is tested again only
/// when something that it looked at has changed, and one that can never hold is not kept.
class Enablement {
 public:
  struct Instance {
    Index action;  ///< Into the events or the processes.
    Binding arguments;
    bool is_enabled = false;
    bool is_awake = false;
  };

  /// The actions must be of the world's task, and the world in its initial state.
  Enablement(const std::vector<Action>& actions, World& world);

  /// Notes that a cell has changed, or may have.
  void wake(Cell cell);
  /// Tests those that were woken, and returns the ones that have changed sides.
  std::vector<Index> refresh(World& world);

  /// As of the last refresh().
  const std::set<Index>& enabled() const { return enabled_; }
  const Instance& operator[](Index instance) const { return instances_[instance]; }
  Index size() const { return count_of(instances_); }

 private:
  bool test(const Instance& instance, World& world);
  void set_side(Index instance, bool is_enabled, World& world);

  execution::Queries* queries_;
  std::vector<const execution::Query*> preconditions_;
  std::vector<Instance> instances_;
  std::set<Index> enabled_;
  execution::Readers readers_;
  std::vector<Index> awake_;
};

}  // namespace snapcheck::fast

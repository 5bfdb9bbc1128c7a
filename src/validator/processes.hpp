#pragma once

#include <functional>

#include "validator/enablement.hpp"
#include "validator/rates.hpp"

namespace snapcheck::fast {

/// The ground processes, and which of them are active.
class Processes {
 public:
  /// The world must be in its initial state.
  explicit Processes(World& world);

  void wake(Cell cell) { enablement_.wake(cell); }
  /// Tests those that were woken. Returns whether any has changed sides.
  bool refresh(World& world);

  /// Finds the processes that are active after a time point, and sets the courses. The world must
  /// be at the time point, and is left just after it, unless that stalls. `announce` passes on what
  /// the world has outdated.
  std::optional<Stall> activate(Rates& rates, World& world, const std::function<void()>& announce);

  /// Makes just those active that are enabled, as a stride does.
  void activate_enabled(Rates& rates, World& world);

  /// Those whose preconditions hold.
  const std::set<Index>& enabled(World& world) {
    refresh(world);
    return enablement_.enabled();
  }
  /// They are added when they are first needed.
  std::vector<Index> rates_of(Index process, Rates& rates, World& world);
  bool is_active(Index process) const { return processes_[process].is_active; }
  /// Those that have started or stopped since the last call.
  std::set<Index> take_switched() { return std::exchange(switched_, {}); }
  /// Such as "(fill a)".
  std::string name_of(Index process, const Task& task) const;

 private:
  using Set = std::set<Index>;

  struct Process {
    bool is_active = false;
    Index first_rate = no_index;
    Index rates = 0;
  };

  void toggle(Index process, Rates& rates, World& world);
  std::optional<Stall> check_rest(const Set& restless, World& world);

  Enablement enablement_;
  std::vector<Process> processes_;
  Set switched_;
  Set at_odds_;  ///< Enabled and not active, or the other way round.
};

}  // namespace snapcheck::fast

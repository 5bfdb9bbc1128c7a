#pragma once

#include <atomic>

#include "fuzz/campaign/summary.hpp"
#include "oracle/case/features.hpp"

namespace snapcheck::fuzz {

/// Finds for each planted fault the first case whose answer gives it away. Threads may share it,
/// and show it cases in any order.
class FaultHunt {
 public:
  /// A fault that lasts this many cases has survived.
  static constexpr Count patience = 100'000;

  /// It does not look for faults that need other features, or that an earlier hunt has caught.
  explicit FaultHunt(oracle::Features features = oracle::all_features,
                     const FaultHunt* earlier = nullptr);

  void show(Count number, const Task& task, const Plan& plan, const Outcome& outcome);
  bool is_over() const;
  std::vector<FaultRow> rows() const;

 private:
  std::vector<std::atomic<Count>> first_catch_;
  std::vector<std::size_t> hunted_;
};

/// Hunts in the cases of one seed, up to `cases` of them.
std::vector<FaultRow> hunt_faults(std::uint64_t seed, Count cases);

}  // namespace snapcheck::fuzz

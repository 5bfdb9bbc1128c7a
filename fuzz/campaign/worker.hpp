#pragma once

#include "api/engines.hpp"
#include "fuzz/campaign/mix.hpp"
#include "fuzz/campaign/planner_examiner.hpp"

namespace snapcheck::fuzz {

/// One thread's share of a run: it compares the engines, and has an examiner for each oracle and
/// each planner.
class Worker {
 public:
  /// All must outlive it. There are causes for each oracle, and a track record for each oracle and
  /// then for each planner.
  Worker(std::span<const oracle::Oracle> oracles, std::span<const oracle::Causes> causes,
         std::span<const oracle::PlannerCauses> planners, std::span<TrackRecord> records,
         Ledger& ledger, const std::atomic<bool>& stop);

  /// The engines' common outcome, or nothing if they differ.
  std::optional<Outcome> compare_engines(const Engines& engines, const Options& options,
                                         const Origin& origin);

  /// Compares the engines on each case, and adds it to the mix and the digest.
  Verdicts survey(const Batch& batch);

  Examiner& examiner(std::size_t oracle) { return examiners_[oracle]; }
  std::span<PlannerExaminer> planner_examiners() { return planner_examiners_; }

  /// Its counts so far, to which a run adds its own.
  Summary& tally() { return tally_; }
  Summary finish();

 private:
  /// Holds snapcheck's own reader to a case that is written in this style.
  void check_reader(const Case& example, const oracle::Style& style, const Origin& origin);
  void record_own_fault(oracle::Finding finding, const Origin& origin);

  std::vector<oracle::OpenOracle> oracles_;
  std::vector<Examiner> examiners_;
  std::vector<PlannerExaminer> planner_examiners_;
  Ledger* ledger_;
  const std::atomic<bool>* stop_;
  Mix mix_;
  Summary tally_;
};

}  // namespace snapcheck::fuzz

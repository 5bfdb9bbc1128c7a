#pragma once

#include "fuzz/campaign/examiner.hpp"
#include "oracle/planners/causes.hpp"

namespace snapcheck::fuzz {

/// Poses problems to one planner for one thread, counts its grades, and takes each mistake to the
/// ledger.
class PlannerExaminer {
 public:
  /// All must outlive it.
  PlannerExaminer(const oracle::PlannerCauses& causes, TrackRecord& record, Ledger& ledger,
                  const std::atomic<bool>& stop);

  /// The problem's plan must be valid. It is left out if the planner does not read it.
  void examine(const Case& problem, const oracle::CaseText& text, const Origin& origin);

  const TrackRecord& record() const { return *record_; }
  const OracleRow& row() const { return row_; }

 private:
  void record_explained(oracle::Finding finding);
  void record_unexplained(oracle::Finding finding);
  /// The smallest example of each message is kept as it is, since it is no finding.
  void record_refusal(oracle::Finding finding);
  /// A known cause has a minimal example already. This takes it, if the planner still fails it.
  bool take_known_example(oracle::Finding& finding, const oracle::Finding& known) const;

  const oracle::PlannerCauses* causes_;
  oracle::Solver solver_;
  TrackRecord* record_;
  Ledger* ledger_;
  const std::atomic<bool>* stop_;
  OracleRow row_;
};

}  // namespace snapcheck::fuzz

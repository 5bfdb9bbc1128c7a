#pragma once

#include "api/engines.hpp"
#include "fuzz/campaign/examiner.hpp"
#include "fuzz/campaign/mix.hpp"

namespace snapcheck::fuzz {

/// One thread's share of a run: it compares the engines, and has an examiner for each tool.
class Worker {
 public:
  /// All must outlive it. There are causes and a track record for each tool.
  Worker(std::span<const Causes> causes, std::span<TrackRecord> records, Ledger& ledger,
         const std::atomic<bool>& stop);

  /// The engines' common outcome, or nothing if they differ.
  std::optional<Outcome> compare_engines(const Engines& engines, const Options& options,
                                         const Origin& origin);

  /// Compares the engines on each case, and adds it to the mix and the digest.
  Verdicts survey(const Batch& batch);

  std::span<OpenTool> tools() { return tools_; }
  std::span<Examiner> examiners() { return examiners_; }
  /// Of the run's libFuzzer target. It is started by the first call.
  const oracle::Guide& guide(const oracle::Tool& target) {
    return guide_ ? *guide_ : guide_.emplace(open_guide(target));
  }

  /// Its counts so far, to which a run adds its own.
  Summary& tally() { return tally_; }
  Summary finish();

 private:
  void record_own_fault(Finding finding, const Origin& origin);

  std::vector<OpenTool> tools_;
  std::vector<Examiner> examiners_;
  std::optional<oracle::Guide> guide_;
  Ledger* ledger_;
  const std::atomic<bool>* stop_;
  Summary tally_{.definition = {}, .mix = empty_mix()};
};

}  // namespace snapcheck::fuzz

#pragma once

#include "api/engines.hpp"
#include "fuzz/campaign/ledger.hpp"
#include "fuzz/campaign/mix.hpp"
#include "fuzz/reduce/minimize.hpp"

namespace snapcheck::fuzz {

/// Where a case came from.
struct Origin {
  std::string_view name;
  std::optional<std::uint64_t> seed{};
  std::optional<Count> number{};

  Origin plus(Count offset) const {
    return {name, seed, number ? std::optional(*number + offset) : std::nullopt};
  }
};

/// How an oracle has done so far in a run, over all threads.
struct TrackRecord {
  std::atomic<Count> asked = 0;
  std::atomic<Count> runs_timed_out = 0;
  std::atomic<bool> has_answered = false;

  /// Whether it has been asked often, and has yet to give a verdict.
  bool is_hopeless() const { return !has_answered && (asked >= 1000 || runs_timed_out >= 3); }
};

/// One thread's share of a run: it compares cases, and takes each disagreement to the ledger.
class Worker {
 public:
  /// All must outlive it. There are causes and a track record for each oracle.
  Worker(std::span<const oracle::Oracle> oracles, std::span<const oracle::Causes> causes,
         std::span<TrackRecord> records, Ledger& ledger, const std::atomic<bool>& stop);

  /// The engines' common outcome, or nothing if they differ.
  std::optional<Outcome> compare_engines(const Engines& engines, const Options& options,
                                         const Origin& origin);

  /// Compares the engines on each case, and adds it to the mix and the digest. Returns for each
  /// plan whether it is valid, or nothing if they differ.
  using Verdicts = SmallVector<std::optional<bool>, 32>;
  Verdicts survey(const Family& family, const Origin& origin);

  /// Compares one oracle with the engines' verdicts.
  void question(std::size_t oracle, const Family& family, const Verdicts& verdicts,
                const Origin& origin);
  bool is_hopeless(std::size_t oracle) const { return records_[oracle].is_hopeless(); }

  /// Its counts so far, to which a run adds its own.
  Summary& tally() { return tally_; }
  Summary finish();

 private:
  void triage(const OpenOracle& open, const Task& task, const Plan& plan, oracle::Answer answer,
              const Origin& origin);
  void triage_unexplained(const OpenOracle& open, oracle::Finding finding);
  /// Minimizes a finding, and adds what the other oracles say of it.
  void complete(oracle::Finding& finding, const OpenOracle& open);

  std::vector<OpenOracle> oracles_;
  std::span<TrackRecord> records_;
  Ledger* ledger_;
  const std::atomic<bool>* stop_;
  Mix mix_;
  Summary tally_;
};

}  // namespace snapcheck::fuzz

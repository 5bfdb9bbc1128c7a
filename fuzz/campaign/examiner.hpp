#pragma once

#include "fuzz/campaign/ledger.hpp"
#include "fuzz/generate/generator.hpp"
#include "oracle/open_oracle.hpp"

namespace snapcheck::fuzz {

/// Where a case came from.
struct Origin {
  std::string_view name;
  std::optional<std::uint64_t> seed{};
  std::optional<Count> number{};

  Origin plus(Count offset) const {
    return {name, seed, number ? std::optional(*number + offset) : std::nullopt};
  }
  void note_in(oracle::Finding& finding) const {
    finding.origin = name;
    finding.seed = seed;
    finding.case_number = number;
  }
};

/// Cases that share a task, and how they are written.
struct Batch {
  Family family;
  Origin origin;
  std::optional<oracle::CaseText> own_text{};  ///< Of a given case.
};

/// A case on which the engines agree.
struct Judged {
  Outcome outcome;
  oracle::Features features;
};

/// One for each plan of a batch, or nothing where the engines differ.
using Verdicts = std::vector<std::optional<Judged>>;

/// How an oracle has done so far in a run, over all threads.
struct TrackRecord {
  std::atomic<Count> asked = 0;
  std::atomic<Count> runs_timed_out = 0;
  std::atomic<bool> has_answered = false;

  /// Whether it has been asked often, and has yet to give a verdict.
  bool is_hopeless() const { return !has_answered && (asked >= 1000 || runs_timed_out >= 3); }
  /// The same for a plan. Problems take longer, and some are too hard for any planner.
  bool is_hopeless_planner() const {
    return !has_answered && (asked >= 100 || runs_timed_out >= 10);
  }
};

/// Puts cases to one oracle for one thread, counts its answers, and takes each mistake to the
/// ledger.
class Examiner {
 public:
  /// All must outlive it. `oracles[number]` is the one to examine; the others are asked about its
  /// findings.
  Examiner(std::span<const oracle::OpenOracle> oracles, std::size_t number, TrackRecord& record,
           Ledger& ledger, const std::atomic<bool>& stop);

  void examine(const Batch& batch, const Verdicts& verdicts);

  const TrackRecord& record() const { return *record_; }
  const OracleRow& row() const { return row_; }

 private:
  /// The plans of a batch that the oracle reads, with its answers so far.
  struct Round {
    Task task;
    oracle::Writing writing;
    std::vector<Plan> plans{};
    std::vector<const Outcome*> outcomes{};
    std::vector<Origin> origins{};
    std::vector<oracle::Answer> answers{};
    const Round* cleared = nullptr;  ///< The same without its obstacles, once that is answered.

    Case example(std::size_t i) const { return {task, plans[i]}; }
    oracle::Mistake mistake(std::size_t i) const { return mistake_in(answers[i], *outcomes[i]); }
  };

  Round round_for(const Batch& batch, const Verdicts& verdicts);
  /// Nothing if it has none.
  std::optional<Round> without_obstacles(Round round) const;
  void ask_without_obstacles(Round& round, Round cleared);
  bool has_had_own_run(const Round& round, std::size_t i) const;
  void confirm(Round& round, std::size_t i);
  void settle(Round& round, std::size_t i);
  void count(const oracle::Answer& answer, const Outcome& outcome);
  const oracle::Judge& judge() const;
  std::optional<oracle::Test> explain(const Round& round, std::size_t i) const;

  Status status_of(const oracle::Finding& finding) const;
  /// These take a mistake that stands for that many cases, and return whether a cause explains it.
  bool account_for(Round& round, std::size_t i, Count cases = 1);
  /// Nothing if the mistake needs a run of its own.
  std::optional<bool> take_unconfirmed(const Round& round, std::size_t i, Count cases);
  bool triage(const Round& round, std::size_t i, Count cases);
  /// Gives a refusal that nothing explains the cause of its group.
  Status classify(oracle::Finding& finding, bool is_explained) const;
  void record_unexplained(oracle::Finding finding);
  /// A known cause has a minimal example already. This takes it, if the oracle still gets it wrong.
  bool take_known_example(oracle::Finding& finding) const;
  /// Adds what the other oracles say of a finding.
  void ask_others(oracle::Finding& finding) const;

  std::span<const oracle::OpenOracle> oracles_;
  const oracle::OpenOracle* open_;
  TrackRecord* record_;
  Ledger* ledger_;
  const std::atomic<bool>* stop_;
  OracleRow row_;
  bool expects_hang_ = false;  ///< In the current round, for a known cause.
};

}  // namespace snapcheck::fuzz

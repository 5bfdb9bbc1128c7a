#pragma once

#include "fuzz/campaign/ledger.hpp"
#include "fuzz/generate/generator.hpp"
#include "fuzz/triage/evidence.hpp"

namespace snapcheck::fuzz {

/// Cases that share a task, and how they are written.
struct Batch {
  Family family;
  Origin origin;
  std::optional<CaseText> own_text{};  ///< Of a given case.
};

/// A case on which the engines agree.
struct Judged {
  Outcome outcome;
  Features features;
};

/// One for each plan of a batch, or nothing where the engines differ.
using Verdicts = std::vector<std::optional<Judged>>;

/// How a tool has done so far in a run, over all threads.
struct TrackRecord {
  std::atomic<Count> asked = 0;
  std::atomic<Count> runs_timed_out = 0;
  std::atomic<Count> stalls = 0;  ///< A server's time-outs that a new process did not repeat.
  std::atomic<bool> has_answered = false;
};

/// Takes cases through the pipeline for one tool on one thread: it runs the tool, grades and counts
/// the answers, has each mistake explained and reduced, and takes it to the ledger.
class Examiner {
 public:
  /// All must outlive it. `tools[number]` is the one to examine; the others are asked about its
  /// findings.
  Examiner(std::span<OpenTool> tools, std::size_t number, TrackRecord& record, Ledger& ledger,
           const std::atomic<bool>& stop);

  /// Returns whether a mistake stood, be it known or new.
  bool examine(const Batch& batch, const Verdicts& verdicts);

  /// Whether the tool has been asked often, and has yet to give a verdict or a plan.
  bool is_hopeless() const;
  const oracle::Tool& tool() const { return open_->tool(); }
  const ToolRow& row() const { return row_; }
  /// On how many batches so far the tool crashed or hung at first.
  Count break_downs() const { return break_downs_; }

 private:
  /// The plans of a batch that the tool reads, with its answers so far.
  struct Round {
    Task task;
    Writing writing;
    std::vector<Plan> plans{};
    std::vector<const Outcome*> outcomes{};
    std::vector<Origin> origins{};
    std::vector<oracle::Answer> answers{};
    const Round* cleared = nullptr;  ///< The same without its obstacles, once that is answered.

    Case example(std::size_t i) const { return {task, plans[i]}; }
    Sighting sighting(std::size_t i) const { return {example(i), writing, answers[i]}; }
  };

  Manner manner() const;
  oracle::Grade grade(const Round& round, std::size_t i) const;
  bool is_mistaken(const Round& round, std::size_t i) const {
    return grade(round, i).kind != oracle::Mistake::none;
  }

  Round round_for(const Batch& batch, const Verdicts& verdicts);
  /// Nothing if it has none.
  static std::optional<Round> without_obstacles(Round round, const Causes& causes);
  bool remove_what_is_refused(Round& round);
  /// Takes the known obstacles and refusals out of the round. Returns how long to wait if a known
  /// hang is likely.
  std::optional<oracle::Milliseconds> spare(Round& round);
  void ask_without_obstacles(Round& round, Round cleared);
  bool has_had_own_run(const Round& round, std::size_t i) const;
  void confirm(Round& round, std::size_t i);
  void settle(Round& round, std::size_t i);
  Ask asker(const Round& round, std::size_t i) const;
  /// The finding for a mistake, before it is minimized.
  Finding assess(const Round& round, std::size_t i);

  /// These take a mistake that stands for that many cases, and return whether that settles its
  /// case.
  bool account_for(Round& round, std::size_t i, Count cases = 1);
  /// Nothing if the mistake needs a run of its own.
  std::optional<bool> take_unconfirmed(const Round& round, std::size_t i, Count cases);
  bool record(Finding finding, Count cases);

  Status status_of(const Finding& finding) const;
  /// The same, but a refusal that nothing explains may be declined, and gets its group's cause.
  Status classify(Finding& finding) const;
  /// A known cause has a minimal example already. This takes it, if the tool still gets it wrong.
  bool take_known_example(Finding& finding) const;
  /// Adds what the other tools say of a finding.
  void ask_others(Finding& finding) const;

  std::span<OpenTool> tools_;
  OpenTool* open_;
  Causes known_;
  TrackRecord* record_;
  Ledger* ledger_;
  const std::atomic<bool>* stop_;
  ToolRow row_;
  std::size_t cases_ = 0;  ///< That it has put to the tool for the first time.
  Count break_downs_ = 0;
  std::vector<Outcome> rejudged_;  ///< Those of the current round, if it has lost a refusal.
  TrialBudget budget_;
  bool has_mistake_ = false;   ///< In the current batch.
  bool expects_hang_ = false;  ///< In the current round, for a known cause.
};

}  // namespace snapcheck::fuzz

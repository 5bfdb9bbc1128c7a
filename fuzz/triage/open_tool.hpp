#pragma once

#include "fuzz/triage/explain.hpp"

namespace snapcheck::fuzz {

/// How a question is put. oracle::Question describes the last three.
struct Manner {
  /// Wait only many times as long as a run has taken so far. That serves where time-outs are
  /// expected, and each would cost the whole limit.
  bool is_impatient = false;
  bool needs_new_process = false;
  bool has_second_chance = false;
  oracle::Milliseconds time_limit = oracle::Milliseconds::max();
};

/// A tool that is ready for questions, with its causes. It writes each case out for the tool, and
/// serves one thread.
class OpenTool {
 public:
  /// The causes must outlive it.
  explicit OpenTool(const Causes& causes);

  const oracle::Tool& tool() const { return *causes_->tool; }
  const Causes& causes() const { return *causes_; }

  /// With a case's own text there is just one plan.
  std::vector<oracle::Answer> ask_all(const Task& task, std::span<const Plan> plans,
                                      const Writing& writing, Manner manner = {});
  oracle::Answer ask(const Case& example, const Writing& writing, Manner manner = {}) {
    return std::move(ask_all(example.task, {&example.plan, 1}, writing, manner).front());
  }
  Ask asker(Manner manner = {});

  /// Asks until the answer is like the record's: up to `runs` times, and more often if the record's
  /// cause shows only in some runs.
  oracle::Answer ask_for(const Finding& record, const Case& example, const Writing& writing,
                         Manner manner = {}, int runs = 1);
  /// Whether an answer on the case has the reply and the mistake of the record's.
  bool is_like(const Finding& record, const Case& example, const oracle::Answer& answer) const;

  bool is_intermittent(const Finding& record) const;

  /// Whether a validator accepts one of a few trivial plans. A script with a syntax error exits
  /// with 1, which reads as "invalid" for any plan.
  bool accepts_anything();

  /// Whether the run has a baseline, and that makes the same mistake on the case.
  bool baseline_shares(const Sighting& seen, Manner manner = {});

  /// How many cases it has been asked, the same one again included.
  std::size_t cases_asked() const { return cases_asked_; }

  /// The mean of the questions that were answered in time. Nothing before the first.
  std::optional<std::chrono::nanoseconds> usual_time() const {
    return questions_ > 0 ? std::optional(total_time_ / questions_) : std::nullopt;
  }

  /// Whether the last question timed out with no limit of its own, or was overdue when the run was
  /// stopped.
  bool seems_to_hang() const { return seems_to_hang_; }

 private:
  const Causes* causes_;
  oracle::Runner runner_;
  std::unique_ptr<OpenTool> baseline_;
  std::size_t cases_asked_ = 0;
  /// Of the questions that were answered in time.
  std::chrono::nanoseconds total_time_{};
  int questions_ = 0;
  bool seems_to_hang_ = false;
};

}  // namespace snapcheck::fuzz

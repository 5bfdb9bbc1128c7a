#pragma once

#include <deque>

#include "fuzz/triage/open_tool.hpp"

namespace snapcheck::fuzz {

/// What became of a tiny case.
struct Hearing {
  enum class Result : std::uint8_t {
    right,
    wrong,   ///< A wrong verdict, metric or plan, or a fatal signal. That is a finding.
    unread,  ///< A refusal, an exception, or no answer in time.
  };

  Case example;
  Style style{};
  oracle::Answer answer{};
  Result result = Result::unread;
};

/// Several processes of one tool, to which tiny cases are put side by side.
class Panel {
 public:
  /// The tool must outlive it.
  Panel(const oracle::Tool& tool, unsigned jobs);

  /// Fills in the answers and the results.
  void hear(std::span<Hearing> hearings);
  Hearing::Result result_of(const Hearing& hearing) const;
  /// As a command in Python or Java often is.
  bool is_slow() const { return seats_.front().usual_time() > std::chrono::milliseconds(500); }

  /// Many validators call a plan invalid if they cannot read its task. This looks for a line that
  /// it then prints, and never with the verdict on one of these cases. An answer with that line is
  /// a refusal from now on.
  void learn_refusal(std::span<const Hearing> understood);
  /// Empty if there is none.
  const std::string& words_of_refusal() const { return words_of_refusal_; }

 private:
  Causes causes_;
  std::deque<OpenTool> seats_;
  std::string words_of_refusal_;
};

}  // namespace snapcheck::fuzz

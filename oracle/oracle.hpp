#pragma once

// An oracle is whatever gives a verdict on a case: another program (external/), or a validator
// with a planted fault (faults/). It is asked a Question, which has the case and how to write it
// (style/), and gives an Answer. If that has a Mistake, causes/ tells why, with the help of a model
// of the known validators (model/).

#include <atomic>
#include <chrono>
#include <functional>
#include <span>

#include "oracle/case/features.hpp"
#include "oracle/run/answer.hpp"
#include "oracle/writing.hpp"

namespace snapcheck::oracle {

/// The name of the oracle in a finding on which the three engines differ.
inline constexpr std::string_view engines_name = "engines";

using Milliseconds = std::chrono::milliseconds;

struct Question {
  const Task& task;
  std::span<const Plan> plans;  ///< Just one, if the writing is a case's own text.
  const Writing& writing;
  Milliseconds time_limit = Milliseconds::max();  ///< It counts if it is below the setup's.
  bool needs_new_process = false;  ///< For a server, so that no earlier case has a part in it.
  /// All plans will be asked again in an easier form if none gets a verdict. So a run of several
  /// that breaks down need not be taken apart: the first one's crash or refusal may stand for all.
  bool has_second_chance = false;
};

/// One answer for each plan. A Judge may keep files and a child process, and serves one thread.
using Judge = std::function<std::vector<Answer>(const Question&)>;

inline Answer ask(const Judge& judge, const Case& example, const Writing& writing) {
  return std::move(judge({example.task, {&example.plan, 1}, writing}).front());
}

/// The same judge, but a server is started anew for each question.
inline Judge afresh(Judge judge) {
  return [judge = std::move(judge)](Question question) {
    question.needs_new_process = true;
    return judge(question);
  };
}

struct Oracle {
  std::string name;        ///< What known causes refer to it by.
  std::string argument;    ///< As given to --oracle or --oracle-server.
  bool is_server = false;  ///< One process judges many cases, and may carry state between them.
  std::string version{};
  Features unreadable{};
  Forms unread_forms{};  ///< It gets them all the same, as obstacles (causes/obstacles.hpp).
  /// Whether it sets out to refuse rules with a cycle through a negation, and so is given some.
  bool checks_stratification = false;
  bool needs_all_features = false;  ///< It is a planted fault that `--language full` cannot show.
  bool reads_text = true;   ///< If not, it is given the tree, and the writing makes no difference.
  bool must_answer = true;  ///< Whether its refusal of a well-formed case fails a run.
  std::vector<Rational> tolerances{};  ///< The differences that it is known to overlook.
  std::optional<Widths> widths{};      ///< If the usual ones do not suit it.
  Index plans_per_run = 1;             ///< How many plans for one task it is best given at once.
  /// How many cases it can judge in about a minute, for the budget of a certificate.
  std::uint64_t cases_per_minute = 0;
  std::function<Judge()> open{};
};

/// For the oracles that are other programs.
struct Setup {
  std::optional<std::string> val{};  ///< The path of VAL's `Validate`.
  Milliseconds time_limit{10'000};
  std::uint64_t memory_limit = std::uint64_t{2} << 30U;  ///< Resident bytes, of all its processes.
  /// Once this is set, a running child is ended and the judge throws Interrupted.
  const std::atomic<bool>* stop = nullptr;
};

struct Interrupted : std::exception {};

/// Takes `val`, `up`, `fault:NAME` or `NAME=COMMAND`. Throws std::invalid_argument if there is no
/// such oracle, or it is not installed.
Oracle find_oracle(const std::string& argument, const Setup& setup);

}  // namespace snapcheck::oracle

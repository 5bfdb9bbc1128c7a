#pragma once

// An oracle is whatever gives a verdict on a case.

#include <atomic>
#include <chrono>
#include <functional>
#include <span>

#include "oracle/features.hpp"

namespace snapcheck::oracle {

/// The name of the oracle in a finding on which the three engines differ.
inline constexpr std::string_view engines_name = "engines";

enum class Reply : std::uint8_t { valid, invalid, no_verdict, crash, time_out };

inline constexpr std::array<std::string_view, 5> reply_names{"valid", "invalid", "no-verdict",
                                                             "crash", "time-out"};

inline std::string_view name_of(Reply reply) {
  return reply_names.at(static_cast<std::size_t>(reply));
}
inline Reply reply_for(bool is_valid) { return is_valid ? Reply::valid : Reply::invalid; }

/// A crash disagrees with any verdict. To give no verdict, or none in time, is no disagreement.
inline bool disagrees(Reply reply, bool is_valid) {
  return reply == Reply::crash || reply == reply_for(!is_valid);
}

struct Answer {
  Reply reply = Reply::no_verdict;
  std::string detail{};      ///< In the oracle's own words.
  bool had_own_run = false;  ///< It was asked for with other plans, but judged apart from them.
};

/// One answer for each plan. A Judge may keep files and a child process, and serves one thread.
using Judge = std::function<std::vector<Answer>(const Task&, std::span<const Plan>)>;

inline Answer ask(const Judge& judge, const Task& task, const Plan& plan) {
  return std::move(judge(task, std::span(&plan, 1)).front());
}

struct Oracle {
  std::string name;      ///< What known causes refer to it by.
  std::string argument;  ///< As given to --oracle.
  std::string version{};
  Features unreadable{};
  Index plans_per_run = 1;  ///< How many plans for one task it is best given at once.
  /// How many cases it can judge in about a minute, for the budget of a certificate.
  std::uint64_t cases_per_minute = 0;
  std::function<Judge()> open{};
};

/// For the oracles that are other programs.
struct Setup {
  std::optional<std::string> val{};  ///< The path of VAL's `Validate`.
  std::chrono::milliseconds time_limit{10'000};
  /// Once this is set, a running child is ended and the judge throws Interrupted.
  const std::atomic<bool>* stop = nullptr;
};

struct Interrupted : std::exception {};

/// Takes `val`, `up`, `fault:NAME` or `NAME=COMMAND`. Throws std::invalid_argument if there is no
/// such oracle, or it is not installed.
Oracle find_oracle(const std::string& argument, const Setup& setup);

}  // namespace snapcheck::oracle

#pragma once

#include <array>
#include <string>

#include "pddl/outcome.hpp"

namespace snapcheck::oracle {

/// The last three are only a planner's.
enum class Reply : std::uint8_t {
  valid,
  invalid,
  no_verdict,
  crash,
  time_out,
  plan,
  unsolvable,
  gave_up
};

inline constexpr auto reply_names = std::to_array<std::string_view>(
    {"valid", "invalid", "no-verdict", "crash", "time-out", "plan", "unsolvable", "gave-up"});

inline std::string_view name_of(Reply reply) {
  return reply_names.at(static_cast<std::size_t>(reply));
}
inline Reply reply_for(bool is_valid) { return is_valid ? Reply::valid : Reply::invalid; }

/// A number as a program printed it.
struct PrintedNumber {
  std::string text;
  /// The significant digits of a program that leaves out zeros at the end, as C's %g does.
  int digits = 0;

  /// Whether the value could round to this. A fraction is exact; `nan` and the like match nothing.
  bool matches(const Real& value) const;
  bool operator==(const PrintedNumber&) const = default;
};

inline constexpr std::string_view out_of_memory_detail = "past --oracle-memory";

struct Answer {
  Reply reply = Reply::no_verdict;
  std::string detail{};  ///< In the oracle's own words.
  std::optional<PrintedNumber> metric{};
  bool had_own_run = false;  ///< No other plan can have had a part in it.

  /// A program that never ends and keeps allocating meets either limit first.
  bool ran_away() const {
    return reply == Reply::time_out || (reply == Reply::crash && detail == out_of_memory_detail);
  }
  bool is_verdict() const { return reply <= Reply::invalid; }
};

/// Every way in which an answer can fall short.
enum class Mistake : std::uint8_t { none, verdict, metric, refusal, crash, time_out };

/// To refuse a plan with an ill-formed step, or a malformed task, is none. Nor is to print no
/// metric, or one for a plan whose metric is unknown, nor anything on a case without a verdict.
Mistake mistake_in(const Answer& answer, const Outcome& outcome);

/// Such as "valid (Plan valid), metric 3".
std::string describe(const Answer& answer);

}  // namespace snapcheck::oracle

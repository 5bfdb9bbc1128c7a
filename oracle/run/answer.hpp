#pragma once

#include <string>

#include "pddl/outcome.hpp"
#include "support/enum_names.hpp"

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
  std::string detail{};  ///< In the tool's own words.
  std::optional<PrintedNumber> metric{};
  bool had_own_run = false;          ///< No other plan can have had a part in it.
  std::string plan{};                ///< The text that holds a planner's plan, if it claims one.
  bool took_second_process = false;  ///< A server broke down on the case, and was started anew.
  std::string output{};              ///< All that it printed, or for a rewriter all that it wrote.

  /// A program that never ends and keeps allocating meets either limit first.
  bool ran_away() const {
    return reply == Reply::time_out || (reply == Reply::crash && detail == out_of_memory_detail);
  }
  bool is_verdict() const { return reply <= Reply::invalid; }
  bool declines() const { return reply == Reply::no_verdict || reply == Reply::gave_up; }
};

/// Such as "valid (Plan valid), metric 3".
std::string describe(const Answer& answer);

}  // namespace snapcheck::oracle

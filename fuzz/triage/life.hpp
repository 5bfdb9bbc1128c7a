#pragma once

// A known bug is open, then fixed, and may come back. Each run first replays the tool's known
// findings, so that a bug that is gone can explain no other.

#include "fuzz/triage/open_tool.hpp"

namespace snapcheck::fuzz {

/// What a replay says of a known finding.
struct Standing {
  enum class State : std::uint8_t {
    open,
    partly_fixed,  ///< Only some of its examples still show it.
    fixed,         ///< The tool gets its examples right.
    changed,       ///< None shows it, but the tool makes another mistake on one.
    still_fixed,   ///< As `accept` has recorded.
    regressed,
  };

  State state;
  /// As it was stored. If it is partly fixed, without the examples that no longer show it; if it
  /// has regressed, with one that does.
  Finding finding;
  std::vector<Clause> lapsed{};  ///< Taken out of its rule, since such an example fits them.

  bool explains() const {
    return state == State::open || state == State::partly_fixed || state == State::regressed;
  }
};

/// Of those of the findings that are about the tool. One whose replay gets no answer in time, or is
/// interrupted, keeps its state.
std::vector<Standing> replay_known(const oracle::Tool& tool, std::span<const Finding> known);

/// The causes of the findings that still explain. Both must outlive them.
Causes causes_after(const oracle::Tool& tool, std::span<const Standing> standings);

/// Whether the answer is the mistake of the record. Unless a rewrite tells its cause, a crash or a
/// refusal must also have the record's words.
bool is_recorded_mistake(const OpenTool& open, const Finding& record, const oracle::Answer& answer);

}  // namespace snapcheck::fuzz

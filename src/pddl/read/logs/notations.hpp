#pragma once

// Planners' own ways to write a step, rewritten token by token as `0.5: (go a b) [2]`. A line that
// does not fit a notation from end to end is left as it is, for the parser to refuse.

#include <optional>
#include <span>

#include "pddl/read/tokens.hpp"

namespace snapcheck {

/// What the steps of a planner's log may look like, besides what any plan's may.
enum class Notation : unsigned char {
  standard,
  words,       ///< `step 0: GO A B`, then `1: GO B C`, which the grammar has itself
  costs,       ///< `go a b (1)`
  calls,       ///< `go(a, b)` without a time; an indented `stop`; Python's lists of these
  parameters,  ///< `(0.5) go Parameters: a - place b - place`
};

enum class Form : unsigned char {
  planners_own,  ///< By the notation that was asked for
  numbered,      ///< `1. (go a b)` or `1) (go a b)`
  decorated,     ///< ``- **`(go a b)`**``
  call,          ///< `0.5: go(a, b) [2]`
  rounded,       ///< `0.333?: (go a b) [2]`
  bare,          ///< `0.5: go a b [0.0]`
  waiting,       ///< `0: -----waiting---- [4]` or `(0,4)------>waiting`
  advancing,     ///< `0.5: advance-time [0.1]`
  plan_end,      ///< `4: @PlanEND`
};

struct Rewritten {
  Form form;
  /// For `waiting` and `plan_end`, only the time at which the line ends; for `advancing`, the time
  /// at which it begins and its length.
  Tokens tokens;
};

/// The line without the list mark, the backticks and the bold around its step. Nothing if it has
/// none of those, or if more than a step is left.
std::optional<Tokens> undecorated(std::span<const Token> line, std::string_view text);

/// Nothing if the line is in the standard form, or in none. `text` is the whole file.
std::optional<Rewritten> rewrite(std::span<const Token> line, std::string_view text,
                                 Notation notation);

}  // namespace snapcheck

#pragma once

#include <span>
#include <string>
#include <string_view>

#include "pddl/read/logs/notations.hpp"
#include "snapcheck/choices.hpp"

namespace snapcheck {

/// What a line of a planner's output says.
enum class Role : unsigned char {
  start,        ///< A run begins.
  text,         ///< Nothing about the plan. It is no step, even if it looks like one.
  progress,     ///< Text that shows the search to have left the initial state.
  marker,       ///< A plan follows. If no step does, another line must show that it is empty.
  sole_marker,  ///< A plan follows, and nothing else will show that it is empty.
  one_line,     ///< This line is a marker and the whole plan.
  aside,        ///< It may stand among the steps, and is not one.
  heading,      ///< The last line before the steps. Without progress, there may be none.
  length,       ///< Its last number is how many steps the plan has.
  end,          ///< The plan above is whole.
  empty,        ///< The run has succeeded: unless steps were printed, with the empty plan.
  saved,        ///< A plan went to a file.
  failure,      ///< The search found no plan, or no better one.
  time_step,    ///< An aside whose first number is the planner's time step.
  duration,     ///< An aside whose first number is the time at which the plan ends.
};

/// Whether a line tells which planner wrote it.
enum class Sign : bool { no, yes };

struct LineRule {
  Role role;
  /// For the whole line, in lower case, with one space for any run of blanks. `*` stands for any
  /// text, and a leading `#` for a digit. So that no marker is taken from a comment, only a last
  /// `*` passes a semicolon, and a first one takes nothing that begins like a step or a comment.
  std::string_view pattern;
  Sign sign = Sign::yes;
};

struct Planner {
  std::string_view name;
  std::span<const LineRule> rules;  ///< The first that fits a line applies.
  Notation notation = Notation::standard;
  bool needs_marker = true;    ///< If not, any timed steps are a plan.
  bool lists_actions = false;  ///< It prints lines like `(go a)` that are no steps.
  bool wraps_others = false;   ///< Its output may hold the log of the planner that it ran.
  SameTime same_time = SameTime::together;
  Conventions conventions = Conventions::none;
  std::string_view caveat{};  ///< About the plans on its console, for the warning.
};

std::span<const Planner> known_planners();

/// A line as patterns see it: trimmed, and with one space for any run of blanks.
std::string squeezed(std::string_view line);

/// The rule for a squeezed line, or null.
const LineRule* rule_for(const Planner& planner, std::string_view line);

bool has_role(const Planner& planner, Role role);

}  // namespace snapcheck

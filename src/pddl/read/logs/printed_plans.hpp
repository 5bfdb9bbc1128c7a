#pragma once

#include <optional>
#include <vector>

#include "pddl/read/logs/line.hpp"
#include "pddl/read/logs/rules.hpp"

namespace snapcheck {

struct PrintedPlan {
  std::string_view marker;  ///< Or its first step, if it has no marker.
  std::vector<std::string_view> lines{};
  Period period{};
  std::optional<std::size_t> length{};  ///< How many steps the planner says that it has.
  bool has_end = false;
  bool may_be_empty = false;
};

/// A log, sorted by one planner's rules. Each view is a line, or empty if there is no such line.
struct PrintedPlans {
  std::vector<PrintedPlan> plans;
  /// Steps that belong to no plan, from the last marker on.
  std::vector<std::string_view> strays;
  bool has_steps_before_marker = false;
  bool has_text_before_marker = false;
  std::string_view start;  ///< Of the last run. The next two are of that run too.
  std::string_view saved;
  std::string_view failure;
};

PrintedPlans printed_plans(const Planner& planner, std::string_view text);

/// The tokens of a line of the text, in the standard form if it is in the notation.
Tokens standard_tokens(std::string_view text, std::string_view line, Notation notation);

}  // namespace snapcheck

#pragma once

#include <vector>

#include "pddl/read/logs/printed_plans.hpp"

namespace snapcheck {

/// A text as one planner's rules read it.
struct Reading {
  const Planner* planner;
  std::string_view sign;  ///< Its first sign that is no comment, or else its first.
  PrintedPlans log;
  bool is_log;  ///< If not, the text is a plan that only has some of this planner's lines.
};

/// A reading for each planner whose signs the text has, in the order of known_planners(). A line
/// that begins like a step costs only the search for its end.
std::vector<Reading> recognise(std::string_view text);

}  // namespace snapcheck

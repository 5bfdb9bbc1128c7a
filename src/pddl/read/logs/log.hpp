#pragma once

// Finds the plan in a planner's output.
//
// Each planner is a table of rules (planners.cpp). A rule gives a role, such as "a plan follows" or
// "there is no plan", to the lines that fit its pattern (rules.hpp). Most rules are also signs:
// lines that only this planner prints, by which recognise.cpp knows the log. printed_plans.cpp then
// walks the log by that planner's rules and lists the plans in it, and log.cpp takes the last one
// or says why there is none. What comes out is lines, not steps. step_lines.hpp scans them, with
// notations.hpp rewriting a planner's own way to write a step, and grammar/Plan.g4 parses them like
// those of any plan. So a new planner is a new table, and at most a new notation.

#include <variant>
#include <vector>

#include "pddl/read/logs/rules.hpp"
#include "pddl/read/source.hpp"

namespace snapcheck {

/// The lines of a log that hold its plan. There are none if the plan is empty.
struct PlanInLog {
  const Planner* author;
  std::vector<std::string_view> lines;
};

/// A plan file, or text in no known form: all of it is to be read.
struct NotALog {
  std::vector<const Planner*> planners{};  ///< Those that some of its lines point to.
  std::string_view heading{};              ///< The first line of a planner's plan file,
  std::size_t length = 0;                  ///< and how many steps its comments announce.
  const Planner* author = nullptr;         ///< One whose marker it has.
};

/// For a log, warns which planner wrote it and which lines are used. If it has no plan, is cut off
/// or could be read in two ways, reports that and throws StopReading.
std::variant<PlanInLog, NotALog> find_plan(Source& source);

}  // namespace snapcheck

#pragma once

// This folder says whether a tool's answer is right. A validator's verdict and metric are held
// against the engines' (verdicts.cpp). A planner's plan is judged by the engines, and held against
// the known plan of the case and the planner's claims (plans.cpp). Either way the result is a
// Grade.

#include "oracle/run/tool.hpp"

namespace snapcheck::oracle {

/// A planner's invalid or costlier plan, and its false "unsolvable", count as wrong verdicts.
enum class Mistake : std::uint8_t { none, verdict, metric, refusal, crash, time_out };

struct Grade {
  std::string_view name;  ///< What a summary counts the answer as.
  Mistake kind = Mistake::none;
  /// Such as "accepts-invariant", "invalid-goal" or "crash". It is empty for no mistake, and for a
  /// planner's refusal, unless it claims always to answer.
  std::string mistake{};
  std::string reason{};  ///< What is wrong with a plan or a metric, in words.

  /// Only this is evidence that the tool can do the case. No mistake may also be no answer.
  bool is_right() const { return name == "agreed" || name == "solved" || name == "discretised"; }
};

inline constexpr auto planner_grades = std::to_array<std::string_view>(
    {"solved", "discretised", "invalid-plan", "costlier-plan", "false-unsolvable", "crash",
     "excused", "gave-up", "refused", "time-out", "out-of-memory", "unjudged"});

/// A validator's. To refuse a plan with an ill-formed step, or a malformed task, is none. Nor is to
/// print no metric, or one for a plan whose metric is unknown, nor anything on an unsupported case.
Mistake mistake_in(const Answer& answer, const Outcome& outcome);
Grade grade_verdict(const Answer& answer, const Outcome& outcome);

/// The problem's own plan must be valid.
Grade grade_plan(const Answer& answer, const Case& problem, const Claims& claims);
/// The plan that a planner claims, if it can be read.
std::optional<Plan> plan_in(const Answer& answer, const Task& task);

/// One or the other, by the kind of tool.
Grade grade(const Tool& tool, const Case& example, const Answer& answer);

/// "wrong-answer" for a wrong verdict or metric, "invalid-plan" for a plan that can be read and is
/// invalid, and else the mistake itself.
std::string class_of(const std::string& mistake);

/// Returns the text. Throws std::invalid_argument unless it begins the name of a mistake or a
/// class.
std::string mistake_from(std::string_view what, const std::string& text);

/// One name for the mistakes that one fault is likely to show as. Those of a validator all have the
/// same.
std::string_view family_of(std::string_view mistake, Tool::Kind kind);

}  // namespace snapcheck::oracle

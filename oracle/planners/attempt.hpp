#pragma once

#include "oracle/run/answer.hpp"

namespace snapcheck::oracle {

/// What a planner made of one problem.
struct Attempt {
  /// The reply is `plan`, `unsolvable`, `gave_up`, `no_verdict` for a refusal, `crash` or
  /// `time_out`.
  Answer answer{};
  std::string plan{};  ///< The text that holds the plan, if it claims one.
  std::string output{};
};

/// What a planner claims, and so is held to.
struct Claims {
  Options options{};  ///< Under which its plans are valid.
  bool is_optimal = false;
  bool handles_concurrency = false;
  std::vector<int> unsolvable_statuses{};  ///< By which a command says that there is no plan.

  bool operator==(const Claims&) const = default;
};

/// What an attempt comes to. The four after `solved` are mistakes.
enum class Grade : std::uint8_t {
  solved,
  invalid_plan,
  costlier_plan,
  false_unsolvable,
  crash,
  excused,  ///< It says "unsolvable", and the known plan is beyond what it claims to find.
  gave_up,
  refused,
  time_out,
  out_of_memory,
  unjudged,  ///< Its plan has no exact verdict, or passes a limit.
};

inline constexpr auto grade_names = std::to_array<std::string_view>(
    {"solved", "invalid-plan", "costlier-plan", "false-unsolvable", "crash", "excused", "gave-up",
     "refused", "time-out", "out-of-memory", "unjudged"});

inline std::string_view name_of(Grade grade) {
  return grade_names.at(static_cast<std::size_t>(grade));
}

struct Assessment {
  Grade grade = Grade::solved;
  /// The kind of mistake, such as "invalid-goal" or "crash". Empty if it is none.
  std::string mistake{};
  std::string reason{};  ///< The same in words.

  bool is_mistake() const { return !mistake.empty(); }
};

/// `problem` has the known plan, which must be valid.
Assessment assess(const Attempt& attempt, const Case& problem, const Claims& claims);

/// The plan that an attempt claims, if it can be read.
std::optional<Plan> plan_in(const Attempt& attempt, const Task& task);

}  // namespace snapcheck::oracle

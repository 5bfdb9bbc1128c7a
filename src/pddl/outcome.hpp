#pragma once

// What every engine is asked, and what it answers.

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "pddl/task.hpp"
#include "snapcheck/choices.hpp"

namespace snapcheck {

struct Options {
  EqualSnaps equal_snaps = EqualSnaps::distinct;
  Rational duration_tolerance{};
  Rational epsilon{};

  bool operator==(const Options&) const = default;
};

/// At one time point, the failure that comes first here is the one reported.
enum class FailureKind : std::uint8_t {
  bad_step,
  duration,
  precondition,
  invariant,
  undefined,
  interference,
  goal,
  constraint,
  separation,
  /// The rules are not stratified. Only the fuzzer has such a task, and no engine is run on it.
  malformed,
};

inline constexpr std::array<std::string_view, 10> failure_names{
    "bad-step",     "duration", "precondition", "invariant",  "undefined",
    "interference", "goal",     "constraint",   "separation", "malformed"};

inline std::string_view name_of(FailureKind kind) {
  return failure_names.at(static_cast<std::size_t>(kind));
}

struct Failure {
  FailureKind kind = FailureKind::goal;
  std::optional<Rational> time{};  ///< None before the first time point and after the last.

  bool operator==(const Failure&) const = default;
};

struct Outcome {
  std::optional<Failure> failure{};  ///< The first one. None if the plan is valid.
  /// The state in which the failure showed, or the goal held. Sorted, without repeats, and without
  /// derived atoms.
  State last_state{};

  // Only for a valid plan.
  Rational makespan{};
  std::optional<Rational> metric{};
  std::optional<Rational> separation{};  ///< None if no two snap actions interfere.
  Violations violations{};

  bool valid() const { return !failure; }
  bool fails_as(FailureKind kind) const { return failure && failure->kind == kind; }
  bool operator==(const Outcome&) const = default;
};

/// "valid", or such as "invalid: invariant at 1.5".
std::string summary_of(const Outcome& outcome);

/// Brings a state into the order of Outcome::last_state.
void sort(State& state);

}  // namespace snapcheck

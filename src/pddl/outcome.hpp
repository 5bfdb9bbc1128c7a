#pragma once

// What every engine is asked, and what it answers.

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "pddl/discretisation.hpp"
#include "pddl/task.hpp"
#include "snapcheck/choices.hpp"

namespace snapcheck {

struct Options {
  EqualSnaps equal_snaps = EqualSnaps::distinct;
  Rational duration_tolerance{};
  Rational epsilon{};
  Rational numeric_tolerance{};
  SameTime same_time = SameTime::together;
  HoldAfter hold_after = HoldAfter::always;
  std::optional<Discretisation> discretisation{};  ///< None for continuous time.

  bool operator==(const Options&) const = default;
};

/// Of simultaneous failures, the one that comes first here is reported. Only `event` is out of its
/// place, before `interference`, since digests hold these numbers.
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
  event,
  /// There is no verdict, since the rules cannot say exactly what happens.
  unsupported,
};

inline constexpr std::array<std::string_view, 12> failure_names{
    "bad-step", "duration",   "precondition", "invariant", "undefined", "interference",
    "goal",     "constraint", "separation",   "malformed", "event",     "unsupported"};

inline std::string_view name_of(FailureKind kind) {
  return failure_names.at(static_cast<std::size_t>(kind));
}

// Results are equal if their numbers agree().

bool agree(const std::optional<Real>& a, const std::optional<Real>& b);

struct Failure {
  FailureKind kind = FailureKind::goal;
  std::optional<Real> time{};  ///< None before the first time point and after the last.

  bool operator==(const Failure& other) const;
};

struct ReachedValue {
  Fluent fluent;
  Real value;

  bool operator==(const ReachedValue& other) const {
    return fluent == other.fluent && agree(value, other.value);
  }
};

/// A State that a plan leads to, in which values need not be rational.
struct ReachedState {
  std::vector<Atom> atoms;
  std::vector<ReachedValue> values;

  bool operator==(const ReachedState&) const = default;
};

struct Outcome {
  std::optional<Failure> failure{};  ///< The first one. None if the plan is valid.
  /// The state in which the failure showed, or the goal held. Sorted, without repeats, and without
  /// derived atoms.
  ReachedState last_state{};

  // Only for a valid plan.
  Real makespan{};
  std::optional<Real> metric{};
  std::optional<Real> separation{};  ///< None if nothing interferes.
  Violations violations{};

  bool valid() const { return !failure; }
  bool fails_as(FailureKind kind) const { return failure && failure->kind == kind; }
  bool operator==(const Outcome& other) const;
};

/// "valid", or such as "invalid: invariant at 1.5".
std::string summary_of(const Outcome& outcome);

/// Brings a state into the order of Outcome::last_state.
void sort(ReachedState& state);

}  // namespace snapcheck

#pragma once

// From the rates of some fluents to their values over time.

#include "number/quotient.hpp"

namespace snapcheck {

/// How a fluent goes on from some time.
struct Course {
  Curve value;
  /// It ends at the first later root of any of these: where a rate takes another branch of `abs`,
  /// say, or a divisor comes to 0.
  std::vector<Curve> edges{};

  /// Whether next_stop() never has anything to say.
  bool is_plain() const { return edges.empty() && value.polynomial() != nullptr; }
  /// As for a Curve: a later time up to which it is proved to go on. Throws Undecided if it does
  /// not.
  std::optional<Root> next_stop(const Root& after, const Real& until) const;
  /// For a time after its start. Throws Undecided if it ends there without a value.
  bool ends_at(const Root& time) const;
};

/// Some fluents, numbered from 0, whose rates may read each other.
struct InitialValueProblem {
  using ValueOf = std::function<Curve(std::size_t fluent)>;

  Real start;
  std::vector<Real> values;
  /// The sum of a fluent's rates just after the start, or nothing if it has none. It may be called
  /// several times.
  std::function<std::optional<Quotient>(std::size_t fluent, const ValueOf&, const SignOf&)> rate_of;
};

/// Fluents that do not depend on each other are solved apart. Nothing if a rate has none. Throws
/// Undecided, with the fluent, if the solution may not be unique.
std::optional<std::vector<Course>> solve(const InitialValueProblem& problem);

}  // namespace snapcheck

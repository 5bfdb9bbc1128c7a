#pragma once

#include "fuzz/generate/chart.hpp"
#include "fuzz/generate/policy.hpp"

namespace snapcheck::fuzz {

/// A constraint about what changes along a plan, with times on or just beside those changes. It may
/// hold or not. Every step must be executable.
class ConstraintWriter {
 public:
  /// All must outlive it.
  ConstraintWriter(const Case& example, Choices& choices, const Policy& policy);

  Constraint constraint(std::optional<Modality> op = std::nullopt);
  /// A ground formula that changes its truth along the plan, if any does.
  Formula formula();

 private:
  Turn turn();
  Rational near(const Rational& time);
  void quantify(Constraint& constraint);

  const Case* example_;
  Choices* choices_;
  const Policy* policy_;
  History history_;
};

/// With one more hard constraint. The case is left as it was.
Outcome outcome_with(const Constraint& constraint, Case& example);

/// Adds trajectory constraints that the plan meets, and now and then one or two that it just
/// breaks.
void add_constraints(Case& example, Choices& choices, const Policy& policy);

}  // namespace snapcheck::fuzz

#pragma once

// What formulas come to between time points, where fluents change continuously. The paper has none
// of this.

#include <map>

#include "number/root.hpp"
#include "semantics/ground_plan.hpp"

namespace snapcheck::reference {

using Rates = std::vector<const GroundRate*>;
using Formulas = std::vector<const GroundFormula*>;

/// The changing fluents, each with its value as a polynomial in time.
using Flow = std::map<Index, Polynomial>;

/// The open interval from a time point to the plan's next one, if nothing were to happen in it.
struct Interval {
  const GroundRules* rules;
  const GroundState* first;  ///< The state after the time point.
  Real from;
  Real until;
  Flow flow{};

  /// The expression must be known throughout, and divide by nothing that changes.
  Polynomial course_of(const GroundExpression& expression) const;
  GroundState state_at(const Real& time) const;

  /// The instants inside it, in order, at which a comparison may change its truth, in one of the
  /// formulas or in the rules that they lead to. With or without the slack, none does elsewhere.
  std::vector<Root> critical_instants(const Formulas& formulas, const Rational& slack = 0) const;
  /// A state in which the formulas have the truth that they have just after the time point.
  GroundState state_just_after(const Formulas& formulas) const;
};

/// The fluents that occur in a divisor in it.
Set divisors_in(const GroundExpression& expression);

/// Those of the steps that run just after a time, in the state there.
Rates rates_of_steps(const GroundPlan& plan, const Real& time, const GroundState& state);

/// All that an invariant tests: its condition, those of effects, and preferences.
Formulas formulas_of(const SnapAction& invariant);

/// The most that an invariant can be just after this state, however the fluents go on. That is told
/// from its parts that no rate could touch, and from its comparisons that miss by a margin.
Truth truth_whatever_follows(const GroundFormula& invariant, const GroundState& state,
                             const GroundPlan& plan, const Rational& slack);

}  // namespace snapcheck::reference

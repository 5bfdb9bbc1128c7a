#pragma once

// What formulas come to between time points, where fluents change continuously. The paper has none
// of this.

#include <map>

#include "number/course.hpp"
#include "semantics/ground_plan.hpp"

namespace snapcheck::reference {

using Rates = std::vector<const GroundRate*>;
using Formulas = std::vector<const GroundFormula*>;

/// The changing fluents, each with its course.
using Flow = std::map<Index, Course>;

/// The open interval from a time point to the plan's next one, if nothing were to happen in it.
struct Interval {
  const GroundRules* rules;
  const GroundState* first;  ///< The state after the time point.
  Real from;
  Real until;
  Flow flow{};

  /// Gives some fluents the courses that their rates lead to. All other changing fluents that those
  /// read must have theirs. Returns `undefined` or `unsupported` if there are none.
  std::optional<FailureKind> solve_for(const Set& fluents, const Rates& rates);
  /// Nothing unless it is a polynomial throughout.
  std::optional<Polynomial> polynomial_of(const GroundExpression& expression) const;
  GroundState state_at(const Real& time) const;
  /// Whether a course ends at a time inside it.
  bool is_cut_short_at(const Real& time) const;

  /// The next instant at which a course may end, or a comparison may change its truth, in one of
  /// the formulas or in the rules that they lead to. With or without the slack, none does earlier.
  /// It is `until` if there is none.
  Real next_critical(const Real& after, const Formulas& formulas, const Rational& slack = 0) const;
  /// A state in which the formulas have the truth that they have just after the time point.
  GroundState state_just_after(const Formulas& formulas) const;
};

/// Those of the steps that run just after a time, in the state there.
Rates rates_of_steps(const GroundPlan& plan, const Real& time, const GroundState& state);

/// All that an invariant tests: its condition, those of effects, and preferences.
Formulas formulas_of(const SnapAction& invariant);

/// The most that an invariant can be just after this state, however the fluents go on. That is told
/// from its parts that no rate could touch, and from its comparisons that miss by a margin.
Truth truth_whatever_follows(const GroundFormula& invariant, const GroundState& state,
                             const GroundPlan& plan, const Rational& slack);

}  // namespace snapcheck::reference

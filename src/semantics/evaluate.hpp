#pragma once

// What formulas, expressions and snap actions come to in a state.

#include "semantics/ground_plan.hpp"

namespace snapcheck::reference {

/// Nothing if it needs a fluent without a value, or divides by zero.
std::optional<Real> value(const GroundExpression& expression, const GroundState& state);

/// Whether an effect that needs an unknown value is no failure in this state.
bool do_unknowns_spread(const GroundState& state);

/// Definition 1. Beyond the paper, a comparison may miss by `slack`.
Truth truth(const GroundFormula& formula, const GroundState& state, const Rational& slack = 0);

/// Whether the duration misses the bound by no more than the tolerance.
Truth truth(const GroundBound& bound, const GroundState& state, const Rational& tolerance);

/// Notes the preferences that are violated. Returns false if one is unknown.
bool prefer(const std::vector<Preferred>& preferred, GroundState& state, const Rational& slack = 0);

/// Tests, as the snap action is due, the earlier conditions of effects that come later, and its
/// preferences. The state keeps which of them failed.
/// Returns false if a condition is unknown.
bool remember(const SnapAction& snap, GroundState& state, const Rational& slack = 0);

/// A numeric effect that fires: it adds the amount, or else sets the fluent to it.
struct Change {
  Index fluent;
  bool additive;
  Real amount;
};

/// A snap action with its conditional and numeric effects settled in some state.
struct Occurrence {
  const SnapAction* snap = nullptr;
  Set atoms_read;
  Set adds;
  Set deletes;
  // Beyond the paper.
  Set fluents_read;
  SmallVector<Change, 1> changes;
  Set spoilt;           ///< The fluents that its changes leave without a value.
  bool defined = true;  ///< No effect, and no condition of one, needed an unknown value.
};

/// To read a derived atom is to read all that can be reached from it through the rules.
Occurrence occurrence(const SnapAction& snap, const GroundState& state, const GroundRules& rules);

/// The fluents that occur in it, or can be reached from it through the rules.
Set fluents_read(const GroundFormula& formula, const GroundRules& rules);
Set fluents_read(const GroundExpression& expression);

}  // namespace snapcheck::reference

#pragma once

// What formulas, expressions and snap actions come to in a state.

#include "semantics/ground_plan.hpp"

namespace snapcheck::reference {

/// Kleene's three values, ordered so that `and` is the least and `or` the greatest.
enum class Truth : std::uint8_t { no, unknown, yes };

/// Nothing if it needs a fluent without a value, or divides by zero.
std::optional<Rational> value(const GroundExpression& expression, const GroundState& state);

/// Definition 1.
Truth truth(const GroundFormula& formula, const GroundState& state);

/// Whether the duration misses the bound by no more than the tolerance.
Truth truth(const GroundBound& bound, const GroundState& state, const Rational& tolerance);

/// The memories that lapse as the snap action is due. Returns false if a condition is unknown.
bool remember(const SnapAction& snap, GroundState& state);

/// A numeric effect that fires: it adds the amount, or else sets the fluent to it.
struct Change {
  Index fluent;
  bool additive;
  Rational amount;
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
  bool defined = true;  ///< No effect, and no condition of one, needed an unknown value.
};

Occurrence occurrence(const SnapAction& snap, const GroundState& state);

}  // namespace snapcheck::reference

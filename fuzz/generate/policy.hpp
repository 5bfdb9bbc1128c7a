#pragma once

#include "fuzz/generate/choices.hpp"
#include "oracle/features.hpp"

namespace snapcheck::fuzz {

using oracle::Feature;
using oracle::Features;

/// The features and distributions of one case. Each case draws its own, since a fault that needs
/// two features at once is met sooner in a case that has little else.
struct Policy {
  Features allowed;  ///< By the language and the oracles. A targeted change may use any of them.
  Features chosen;   ///< For this case.

  Index objects = 0;
  Index predicates = 1;
  Index most_arguments = 0;
  Index actions = 1;
  Index steps = 0;
  Index most_effects = 1;     ///< Of a snap action.
  Index most_conjuncts = 1;   ///< Of a condition.
  Index depth = 0;            ///< Of formulas and expressions.
  Index numeric_percent = 0;  ///< Of conditions and effects.

  /// Of the comparisons that are written to be only just true: those whose two sides are equal.
  Index boundary_percent = 50;

  // Events lie on origin + k * unit for k below `slots`, or one gap beside that.
  Rational origin;
  Rational unit = 1;
  Rational gap;
  Index slots = 2;
  Index jitter_percent = 0;

  bool has(Feature feature) const { return chosen.has(feature); }
  bool allows(Feature feature) const { return allowed.has(feature); }
};

Policy choose_policy(Choices& choices, Features allowed);

/// A decimal to compute with.
Rational choose_number(Choices& choices, const Policy& policy);

/// The gap or its negative.
Rational choose_nudge(Choices& choices, const Policy& policy);

}  // namespace snapcheck::fuzz

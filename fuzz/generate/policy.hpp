#pragma once

#include "fuzz/generate/choices.hpp"
#include "fuzz/style/style.hpp"
#include "oracle/case/language.hpp"

namespace snapcheck::fuzz {

using oracle::Feature;
using oracle::Features;

/// What a run asks of the generator.
struct Recipe {
  Features allowed = oracle::all_features;
  /// More than one suits an oracle that judges many plans for one problem in a run.
  Index plans_per_task = 1;
  oracle::Widths widths{};
  /// Differences that validators are known to overlook. Some gaps lie just around them.
  SmallVector<Rational, 3> tolerances{{1, 100}, {1, 1000}, {1, 10'000}};
  Forms forms = standard_forms;  ///< Those that a style may have.
  Features wanted{};             ///< Each case is drawn with those of these that are allowed.
  bool spoils_rules = false;  ///< Some tasks get a cycle through a negation, and so are malformed.
  oracle::Language barred{};  ///< The demands and the requirements that no case may have.
  /// Few cases may take long to integrate. That suits the engines, which share the integrator.
  bool is_thrifty = false;

  /// Whether all plans are sequences.
  bool is_untimed() const { return barred.has(oracle::Demand::durative_actions); }
};

/// A count that is small in most cases. A case has at most one of them large.
enum class Dimension : std::uint8_t {
  // These are large when the case is constructed.
  objects,
  symbols,
  types,
  steps,
  effects_and_conditions,
  // These are made large afterwards, with parts that change no verdict (widen.hpp).
  conjuncts,
  disjuncts,
  bindings,
  quantified_variables,
  formula_depth,
  operands,
  expression_depth,
  effects,
  conditional_effects,
  bounds,
  parameters,
  arguments,
  declarations,
  initial_facts,
  type_depth,
  alternatives,
  simultaneous_steps,
  running_steps,
  other_steps,
  timed_literals,
  // These are only for a case that has the feature.
  rule_chain,
  rules,
  constraints,
  preferences,
  rates,
  processes,
  cascade,
  none,
};

/// The features and distributions of one case. Each case draws its own, since a fault that needs
/// two features at once is met sooner in a case that has little else.
struct Policy {
  Features allowed;  ///< By the language and the oracles. A targeted change may use any of them.
  Features chosen;   ///< For this case.

  Index objects = 0;
  Index types = 0;  ///< Besides `object`.
  oracle::Demands barred{};
  Index predicates = 1;
  Index functions = 0;
  Index derived_predicates = 0;
  Index most_arguments = 0;
  Index most_probed_arguments = 5;  ///< Of an atom that is made for a probe.
  Index actions = 1;
  Index steps = 0;
  Index most_effects = 1;     ///< Of a snap action.
  Index most_conjuncts = 1;   ///< Of a condition.
  Index depth = 0;            ///< Of formulas and expressions.
  Index most_quantified = 4;  ///< Variables in scope, past which no quantifier begins.
  Index digits = 0;           ///< Of the longer numbers, if there are any.
  Index numeric_percent = 0;  ///< Of conditions and effects.

  Dimension wide = Dimension::none;
  Index width = 0;  ///< Of that dimension.

  /// Of the comparisons that are written to be only just true: those whose two sides are equal.
  Index boundary_percent = 50;

  // Events lie on origin + k * unit for k below `slots`, or one gap beside that.
  Rational origin{};
  Rational unit = 1;
  Rational gap{};
  Index slots = 2;
  Index jitter_percent = 0;
  bool is_sequential = false;  ///< Instead, steps are instantaneous and start at 1, 2, 3 and so on.
  bool is_untimed = false;     ///< And they stay so: each change leaves a sequence.

  bool has(Feature feature) const { return chosen.has(feature); }
  bool has_dynamics() const {
    return allows(Feature::numeric_fluents) &&
           !(chosen & Features{Feature::continuous_effects, Feature::processes, Feature::events})
                .empty();
  }
  bool allows(Feature feature) const { return allowed.has(feature); }
};

Policy choose_policy(Choices& choices, const Recipe& recipe);

/// Whether a new step is to be durative. Where it may be of either kind, that is so this often.
bool choose_to_last(Choices& choices, const Policy& policy, Index percent);

/// A decimal to compute with.
Rational choose_number(Choices& choices, const Policy& policy);

/// The gap or its negative.
Rational choose_nudge(Choices& choices, const Policy& policy);

}  // namespace snapcheck::fuzz

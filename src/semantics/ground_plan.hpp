#pragma once

// A plan and its problem without variables: definitions 1 to 3 of Abdulaziz and Koller, "Formal
// Semantics and Formally Verified Validation for Temporal Planning" (AAAI 2022). Members below a
// line "Beyond the paper" are empty in the paper's fragment.

#include <optional>
#include <variant>
#include <vector>

#include "pddl/outcome.hpp"
#include "semantics/set.hpp"

namespace snapcheck::reference {

struct GroundAtom {
  Index number;
  bool operator==(const GroundAtom&) const = default;
};

struct GroundFluent {
  Index number;
  bool operator==(const GroundFluent&) const = default;
};

template <typename Op, typename Operand>
struct Operation {
  Op op;
  std::vector<Operand> operands;

  bool operator==(const Operation& other) const {
    return op == other.op && operands == other.operands;
  }
};

struct GroundExpression {
  using Arithmetic = Operation<Operator, GroundExpression>;

  std::variant<Rational, GroundFluent, Arithmetic> node;
  bool operator==(const GroundExpression&) const = default;
};

/// Definition 1. Quantifiers are expanded; the empty conjunction is the verum.
struct GroundFormula {
  using Compound = Operation<Connective, GroundFormula>;
  using Comparison = Operation<Comparator, GroundExpression>;

  std::variant<Compound, GroundAtom, Equality, Comparison> node =
      Compound{Connective::conjunction, {}};
  bool operator==(const GroundFormula&) const = default;
};

struct GroundUpdate {
  Assignment op;
  Index fluent;
  GroundExpression value;
};

struct GroundEffects {
  Set adds;
  Set deletes;
  // Beyond the paper.
  std::vector<GroundUpdate> updates;
};

struct GroundConditionalEffect {
  GroundFormula condition;
  GroundEffects effects;
  Index memory = no_index;  ///< If it has earlier conditions: it fires only if this has not lapsed.
};

/// An `at start` or `over all` condition of an effect at the end. If it fails, the memory lapses.
struct Remembered {
  GroundFormula condition;
  Index memory;
};

/// `(op duration value)`
struct GroundBound {
  Comparator op;
  Rational duration;
  GroundExpression value;
};

/// Definition 2. An invariant is a snap action without effects.
struct SnapAction {
  GroundFormula precondition;
  GroundEffects effects;
  std::vector<GroundBound> bounds;
  // Beyond the paper.
  std::vector<GroundConditionalEffect> conditional_effects;
  std::vector<Remembered> remembered;
};

/// Definition 3. An instantaneous step, like a timed literal, has only `at_start`.
struct GroundStep {
  Rational start;
  Rational end;
  bool durative = false;
  SnapAction at_start;
  SnapAction invariant;
  SnapAction at_end;
};

struct GroundState {
  Set atoms;
  // Beyond the paper.
  std::vector<std::optional<Rational>> values;
  Set lapsed;
};

struct GroundPlan {
  bool well_formed = true;  ///< If not, there are no steps.
  std::vector<GroundStep> steps;
  GroundState initial;
  GroundFormula goal;
  Rational makespan;
  std::optional<GroundExpression> metric;

  /// What the numbers stand for.
  std::vector<Atom> atoms;
  std::vector<Fluent> fluents;
};

/// The plan's steps in their order, and then the timed literals.
GroundPlan ground(const Task& task, const Plan& plan);

/// The state in terms of the syntax tree.
State named(const GroundState& state, const GroundPlan& plan);

/// Definition 3: the happening time points, sorted, each once.
std::vector<Rational> time_points(const GroundPlan& plan);

/// Whether a set of snap actions, as the paper has it, would hold these two as one.
bool equal_as_in_paper(const SnapAction& a, const SnapAction& b);

}  // namespace snapcheck::reference

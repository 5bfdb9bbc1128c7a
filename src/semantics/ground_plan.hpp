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

/// Derived atoms are numbered apart from basic ones.
struct DerivedAtom {
  Index number;
  bool operator==(const DerivedAtom&) const = default;
};

/// `(is-violated name)`
struct ViolatedAmong {
  Set instances;  ///< Of the preferences with that name.
  bool operator==(const ViolatedAmong&) const = default;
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

  std::variant<Rational, GroundFluent, TotalTime, ViolatedAmong, Arithmetic> node;
  bool operator==(const GroundExpression&) const = default;
};

/// Definition 1. Quantifiers are expanded; the empty conjunction is the verum.
struct GroundFormula {
  using Compound = Operation<Connective, GroundFormula>;
  using Comparison = Operation<Comparator, GroundExpression>;

  std::variant<Compound, GroundAtom, DerivedAtom, Equality, Comparison> node =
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

/// An earlier condition of an effect at the end, or of a rate. If it fails, the memory lapses.
struct Remembered {
  GroundFormula condition;
  Index memory;
};

/// A part of a preference. If it is false when it is due, the instance is violated.
struct Preferred {
  GroundFormula condition;
  Index instance;
};

/// All rules for one derived atom, as a disjunction.
struct GroundRule {
  Index stratum;
  GroundFormula body;
};

/// By the numbers of their atoms.
using GroundRules = std::vector<GroundRule>;

struct GroundConstraint {
  Modality op;
  Rational u;
  Rational v;
  GroundFormula p;
  GroundFormula q;
  Index instance = no_index;  ///< Of the preference that it is a part of, if any.
};

/// `(op duration value)`
struct GroundBound {
  Comparator op;
  Rational duration;
  GroundExpression value;
};

/// A continuous effect. That of a `decrease` has its value negated.
struct GroundRate {
  Index fluent;
  GroundExpression value;
  Index memory = no_index;  ///< If it has a condition: it is active only if this has not lapsed.
};

struct GroundProcess {
  GroundFormula precondition;
  std::vector<GroundRate> rates;
};

/// Definition 2. An invariant is a snap action without effects.
struct SnapAction {
  enum class Source : std::uint8_t { durative_step, instantaneous_step, timed_literal, event };

  GroundFormula precondition;
  GroundEffects effects;
  std::vector<GroundBound> bounds;
  // Beyond the paper.
  std::vector<GroundConditionalEffect> conditional_effects;
  std::vector<Remembered> remembered;
  std::vector<Preferred> preferred;
  Source source = Source::durative_step;

  bool is_whole_step() const { return source == Source::instantaneous_step; }
  bool is_of_step() const { return source <= Source::instantaneous_step; }
  bool is_event() const { return source == Source::event; }
};

/// Definition 3. An instantaneous step, like a timed literal, has only `at_start`.
struct GroundStep {
  Rational start;
  Rational end;
  bool durative = false;
  SnapAction at_start;
  SnapAction invariant;
  SnapAction at_end;
  // Beyond the paper.
  std::vector<GroundRate> rates;
};

/// Kleene's three values, ordered so that `and` is the least and `or` the greatest.
enum class Truth : std::uint8_t { no, unknown, yes };

struct GroundState {
  Set atoms;
  // Beyond the paper.
  std::vector<std::optional<Real>> values;
  std::vector<Truth> derived;
  Set lapsed;
  Set violated;                                    ///< The instances of preferences, so far.
  Set driven;                                      ///< The fluents that have had a rate, so far.
  Real makespan;                                   ///< So far.
  const Discretisation* discretisation = nullptr;  ///< It bears on comparisons and unknown values.
};

struct GroundPlan {
  bool well_formed = true;  ///< If not, there are no steps.
  std::vector<GroundStep> steps;
  GroundState initial;  ///< Its derived atoms are still to be worked out.
  GroundFormula goal;
  Rational end;  ///< Of the last step, or a later end marker.
  // Beyond the paper.
  std::optional<GroundExpression> metric;
  GroundRules rules;  ///< For the derived atoms that can be reached from the rest.
  std::vector<Preferred> preferred_in_goal;
  std::vector<GroundConstraint> constraints;
  bool has_dynamics = false;   ///< As Domain has it.
  bool is_autonomous = false;  ///< Likewise.
  bool declares_processes = false;
  std::vector<GroundProcess> processes;
  std::vector<SnapAction> events;
  Set continuous;  ///< The fluents of those functions that some continuous effect names.

  /// What the numbers stand for.
  std::vector<Atom> atoms;
  std::vector<Fluent> fluents;
  std::vector<std::string> preferences;  ///< The name of each instance.
};

/// The plan's steps in their order, and then the timed literals. Throws LimitExceeded if the rules,
/// constraints, processes and events are too large to store.
GroundPlan ground(const Task& task, const Plan& plan);

/// The state in terms of the syntax tree.
ReachedState named(const GroundState& state, const GroundPlan& plan);

Violations violations_in(const GroundState& state, const GroundPlan& plan);

/// Definition 3: the happening time points, sorted, each once.
std::vector<Rational> time_points(const GroundPlan& plan);

/// Whether a set of snap actions, as the paper has it, would hold these two as one.
bool equal_as_in_paper(const SnapAction& a, const SnapAction& b);

}  // namespace snapcheck::reference

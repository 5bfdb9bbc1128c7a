#pragma once

// Domains, problems and plans: the checked syntax tree. Every Task is well-formed. A Plan need not
// fit its task, since that is part of the verdict.

#include <optional>
#include <string>
#include <vector>

#include "pddl/constraint.hpp"

namespace snapcheck {

enum class Assignment : std::uint8_t { assign, increase, decrease, scale_up, scale_down };

struct Update {
  Assignment op = Assignment::assign;
  Fluent fluent;
  Expression value;

  bool operator==(const Update&) const = default;
};

struct Effects {
  std::vector<Atom> adds{};
  std::vector<Atom> deletes{};
  std::vector<Update> updates{};

  bool empty() const { return adds.empty() && deletes.empty() && updates.empty(); }
  bool operator==(const Effects&) const = default;
};

/// `(forall (variables) (when conditions effects))`. Any nesting of the two is read into this form.
struct ConditionalEffect {
  std::vector<Variable> variables;
  Condition at_start;   ///< Only at a step's end: remembered from its start.
  Condition over_all;   ///< Only at a step's end: remembered from while it ran.
  Condition condition;  ///< Read when the effect is due.
  Effects effects;

  bool spans_time() const { return !at_start.empty() || !over_all.empty(); }
  bool has_condition() const { return spans_time() || !condition.empty(); }
  bool operator==(const ConditionalEffect&) const = default;
};

/// `(forall (variables) (when (at start at_start) (op fluent (* #t rate))))`
struct ContinuousEffect {
  std::vector<Variable> variables{};
  Condition at_start{};
  Assignment op = Assignment::increase;  ///< Or `decrease`.
  Fluent fluent{};
  Expression rate{};

  bool operator==(const ContinuousEffect&) const = default;
};

/// `(op ?duration value)`
struct DurationBound {
  Comparator op = Comparator::equal;
  Expression value;

  bool operator==(const DurationBound&) const = default;
};

/// What an action needs and does at one instant.
struct Snap {
  std::vector<DurationBound> bounds;
  Condition precondition;
  Effects effects;
  std::vector<ConditionalEffect> conditional_effects;

  bool operator==(const Snap&) const = default;
};

/// An instantaneous action has only a start, and so has an event. A process has only the
/// precondition of its start, and continuous effects.
struct Action {
  std::string name;
  std::vector<Variable> parameters;
  bool durative = false;
  Snap start;
  Condition invariant;
  Snap end;
  std::vector<Preference> preferences{};
  std::vector<ContinuousEffect> continuous_effects{};

  bool operator==(const Action&) const = default;
};

/// `(:derived (predicate parameters) body)`. A predicate is derived if it has a rule, and basic
/// otherwise. No effect, timed literal or initial atom has a derived predicate.
struct Rule {
  Index predicate = 0;
  std::vector<Variable> parameters{};
  Condition body{};

  bool operator==(const Rule&) const = default;
};

struct TypeDeclaration {
  std::string name;
  std::vector<Index> parents{};  ///< Besides `object`, which is above every type.

  bool operator==(const TypeDeclaration&) const = default;
};

struct Object {
  std::string name;
  CompactVector<Type, 1> types{};  ///< One for each declaration that gave it another.

  bool operator==(const Object&) const = default;
};

/// The declaration of a predicate or a function.
struct Signature {
  std::string name;
  std::vector<Variable> parameters{};

  bool operator==(const Signature&) const = default;
};

struct Domain {
  std::string name;
  std::vector<TypeDeclaration> types{{"object"}};
  std::vector<Object> constants;
  std::vector<Signature> predicates;
  std::vector<Signature> functions;
  std::vector<Rule> rules;  ///< Stratified, unless they were read with Cycles::admitted.
  std::vector<Action> actions;
  std::vector<Action> processes;
  std::vector<Action> events;
  Constraints constraints;

  /// Whether the world can change of its own accord.
  bool is_autonomous() const { return !processes.empty() || !events.empty(); }
  /// Whether anything can happen between the time points of a plan.
  bool has_dynamics() const {
    return is_autonomous() || std::ranges::any_of(actions, [](const Action& action) {
             return !action.continuous_effects.empty();
           });
  }
  bool operator==(const Domain&) const = default;
};

struct FluentValue {
  Fluent fluent;
  Rational value;

  bool operator==(const FluentValue&) const = default;
};

/// The atoms that are true and the fluents that have a value. All terms are objects.
struct State {
  std::vector<Atom> atoms;
  std::vector<FluentValue> values;

  bool operator==(const State&) const = default;
};

/// A timed initial literal or a timed fluent value: exactly one effect.
struct TimedLiteral {
  Rational time;
  Effects effect;

  bool operator==(const TimedLiteral&) const = default;
};

struct Metric {
  bool minimize = true;
  Expression value;

  bool operator==(const Metric&) const = default;
};

struct Problem {
  std::string name;
  std::vector<Object> objects;  ///< The domain's constants come first.
  State initial;
  std::vector<TimedLiteral> timed_literals;
  Condition goal;
  std::vector<Preference> preferences;  ///< Of the goal.
  Constraints constraints;
  std::optional<Metric> metric;

  bool operator==(const Problem&) const = default;
};

struct Task {
  Domain domain;
  Problem problem;

  bool operator==(const Task&) const = default;
};

/// Objects, as the arguments of a step or the values of the variables in scope.
using Binding = CompactVector<Index, 6>;

/// A step's action or argument `first_undeclared + i` is Plan::undeclared[i].
inline constexpr Index first_undeclared = Index{1} << 31U;

struct Step {
  Index action = 0;
  Binding arguments;
  Rational start;
  std::optional<Rational> duration{};  ///< Ignored if the action is instantaneous.
  Index line = 0;                      ///< In the plan's file, or 0.

  /// A duration that is missing or negative counts as 0.
  Rational end() const { return start + std::max<Rational>(duration.value_or(0), 0); }
  bool operator==(const Step& other) const {
    return action == other.action && arguments == other.arguments && start == other.start &&
           duration == other.duration;
  }
};

struct Plan {
  std::vector<Step> steps;
  std::vector<std::string> undeclared{};  ///< Names that the task does not declare.
  std::optional<Rational> end{};  ///< `@PlanEND`. It counts only if it is after the last step.

  bool operator==(const Plan&) const = default;
};

struct Case {
  Task task;
  Plan plan;

  bool operator==(const Case&) const = default;
};

}  // namespace snapcheck

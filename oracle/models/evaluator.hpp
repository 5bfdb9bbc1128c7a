#pragma once

#include <functional>
#include <map>

#include "execution/evaluator.hpp"
#include "oracle/models/quirks.hpp"
#include "pddl/walk.hpp"

namespace snapcheck::oracle {

/// One of the four operators of two operands, on any kind of number.
template <typename T>
T computed(Operator op, const T& a, const T& b) {
  switch (op) {
    case Operator::add: return a + b;
    case Operator::multiply: return a * b;
    case Operator::divide: return a / b;
    default: return a - b;
  }
}

/// A number both as it is and as VAL computes it. After a division by zero it has only the latter.
struct Number {
  std::optional<Rational> exact;
  long double rounded = 0;
};

/// A number of a domain or a problem, or of a plan, as a validator reads it.
Number read_number(const Rational& written, QuirkLog& quirks);
Number read_plan_number(const Rational& written, QuirkLog& quirks);

struct ModelScope {
  Binding binding{};
  Number duration{};
  bool is_durative = false;
  const Violations* violations = nullptr;  ///< In a metric.
  Index step = no_index;
};

/// The model's state and evaluation, with the quirks of numbers and comparisons.
class QuirkyEvaluator {
 public:
  using Number = oracle::Number;
  using Scope = ModelScope;

  enum class Use : std::uint8_t {
    at_a_point,
    over_an_interval,
    /// In a quantifier over an interval. VAL tests a comparison there at a point, but not a rule.
    quantified_over_an_interval,
    /// At a point, in what unified-planning simplifies: a constraint, an instantaneous action's
    /// `when`, and the precondition of one that has parameters.
    simplified,
  };

  /// There is a scope for each step.
  QuirkyEvaluator(const Task& task, std::vector<ModelScope> scopes, QuirkLog& quirks);

  /// The world holds the atoms. Its reads() also lists what this evaluator has read.
  execution::World& world() { return world_; }
  const ModelScope& scope_of(Index step) const { return scopes_[step]; }
  std::optional<Number> value_to_update(execution::Cell fluent);
  void assign(execution::Cell fluent, Number value) { values_[fluent] = std::move(value); }

  using Values = std::map<execution::Cell, Number>;
  Values& values() { return values_; }
  /// To be called when the state has changed.
  void forget_derived_atoms() { derived_.clear(); }

  execution::Kleene test(const std::vector<Formula>& conjuncts, ModelScope& scope,
                         Use use = Use::at_a_point);
  execution::Kleene test(const ConditionalEffect& effect, execution::Due due, ModelScope& scope);
  execution::Kleene test(const Formula& formula, ModelScope& scope, Use use);
  /// Sets a function that tests conditions over an interval. It may call test() itself.
  std::function<execution::Kleene(const Condition&, ModelScope&)> over_interval;
  /// Whether the earlier parts of the effect's condition are passed over.
  bool is_taken_as_unconditional(const ConditionalEffect& effect);
  bool is_met(const DurationBound& bound, const ModelScope& scope);
  std::optional<Number> evaluate(const Expression& expression, const ModelScope& scope);
  std::optional<Number> compute(Operator op, const std::optional<Number>& a,
                                const std::optional<Number>& b);

  /// Whether that happened since the last call. In an invariant, VAL then uses freed memory.
  bool has_divided_by_infinity() { return std::exchange(has_divided_by_infinity_, false); }

  bool has_read_undefined() const { return has_read_undefined_; }

  /// Calls `body` with the scope extended in each way that fits the variables of a quantifier or an
  /// effect.
  template <typename Binder, typename Body>
  void for_each_binding(const Binder& binder, Binding& binding, Body body) {
    const Index outer = count_of(binding);
    std::vector<Variable> kept;
    Binding positions;
    for (Index i = 0; i < binder.variables.size(); ++i) {
      bool is_used = !quirks_->has(Quirk::unused_variables_dropped);
      if (!is_used) {
        for_each<Term>(binder,
                       [&](Term term) { is_used = is_used || term == Term::variable(outer + i); });
      }
      if (!is_used && quirks_->applies(Quirk::unused_variables_dropped)) continue;
      kept.push_back(binder.variables[i]);
      positions.push_back(outer + i);
    }
    binding.resize(outer + binder.variables.size());
    Binding objects;
    world_.ranges().for_each(kept, objects, [&] {
      for (std::size_t i = 0; i < kept.size(); ++i) binding[positions[i]] = objects[i];
      body();
    });
    binding.resize(outer);
  }

 private:
  std::optional<Number> value(execution::Cell fluent) const;
  execution::Kleene derive(execution::Cell atom, Use use);
  execution::Kleene apply_rules(execution::Cell atom, Use use);
  bool compare(Comparator op, const Number& a, const Number& b, Use use);
  bool is_rounded(const Number& a, const Number& b);

  QuirkLog* quirks_;
  std::vector<ModelScope> scopes_;
  bool has_divided_by_infinity_ = false;
  bool has_read_undefined_ = false;
  execution::World world_;
  Values values_;

  std::vector<Index> strata_;
  std::map<std::pair<execution::Cell, Use>, execution::Kleene> derived_;
  /// By stratum, the atoms that are on their way to a fixed point.
  std::map<Index, std::vector<std::pair<execution::Cell, Use>>> rising_;
};

}  // namespace snapcheck::oracle

#pragma once

#include <concepts>

#include "execution/world.hpp"

namespace snapcheck::execution {

/// A part of an effect's condition, by when it is tested.
enum class Due : std::uint8_t { at_start, over_all, now };

inline const Condition& condition_of(const ConditionalEffect& effect, Due due) {
  if (due == Due::now) return effect.condition;
  return due == Due::at_start ? effect.at_start : effect.over_all;
}

/// How a Stepper computes. The atoms and the reads are those of world(); the numbers are the
/// evaluator's own. A number that is absent is unknown.
template <typename E>
concept Evaluator = requires(E evaluator, typename E::Scope scope, typename E::Number number,
                             std::optional<typename E::Number> maybe, ConditionalEffect effect,
                             Expression expression, Cell fluent, Index step) {
  { evaluator.world() } -> std::same_as<World&>;
  scope = evaluator.scope_of(step);
  evaluator.for_each_binding(effect, scope.binding, [] {});
  { evaluator.test(effect, Due::now, scope) } -> std::same_as<Kleene>;
  maybe = evaluator.evaluate(expression, scope);
  maybe = evaluator.compute(Operator::add, maybe, maybe);
  maybe = evaluator.value_to_update(fluent);
  evaluator.assign(fluent, number);
};

/// Throws LimitExceeded if it is irrational, which takes motion or a function such as `sqrt`.
inline std::optional<Rational> rational_of(const std::optional<Real>& value) {
  return value ? std::optional(value->rational()) : std::nullopt;
}

/// The evaluator that follows the rules for snap actions.
class ExactEvaluator {
 public:
  using Number = Rational;
  using Scope = execution::Scope;

  /// Both must outlive it.
  ExactEvaluator(const Task& task, const Plan& plan) : plan_(&plan), world_(task) {}

  World& world() { return world_; }

  Scope scope_of(Index step) const {
    const std::optional<Rational>& duration = plan_->steps[step].duration;
    return {plan_->steps[step].arguments, duration ? &*duration : nullptr};
  }

  template <typename Body>
  void for_each_binding(const ConditionalEffect& effect, Binding& binding, Body body) {
    world_.ranges().for_each(effect.variables, binding, body);
  }

  Kleene test(const ConditionalEffect& effect, Due due, Scope& scope) {
    return world_.test(condition_of(effect, due), scope);
  }

  std::optional<Rational> evaluate(const Expression& expression, const Scope& scope) {
    return rational_of(world_.evaluate(expression, scope));
  }

  static std::optional<Rational> compute(Operator op, const std::optional<Rational>& a,
                                         const std::optional<Rational>& b) {
    return a && b ? rational_of(applied(op, *a, *b)) : std::nullopt;
  }

  std::optional<Rational> value_to_update(Cell fluent) const {
    return world_.is_set(fluent) ? std::optional(world_.value(fluent).rational()) : std::nullopt;
  }

  void assign(Cell fluent, Rational value) { world_.assign(fluent, std::move(value)); }

 private:
  const Plan* plan_;
  World world_;
};

}  // namespace snapcheck::execution

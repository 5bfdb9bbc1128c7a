#pragma once

#include <optional>

#include "execution/world.hpp"
#include "fuzz/generate/policy.hpp"

namespace snapcheck::fuzz {

/// Writes well-typed random parts of an action, or of a problem.
class Author {
 public:
  /// `action` is null for a problem, whose parts may name any object. All must outlive it.
  Author(execution::World& world, const Action* action, Choices& choices, const Policy& policy);

  /// Of a basic predicate.
  Atom atom();
  Fluent fluent();
  Expression expression(Index depth);
  Formula formula(Index depth);
  Condition condition();
  /// Brings new variables into scope, until leave().
  std::vector<Variable> enter(Index count);
  void leave(const std::vector<Variable>& variables);
  /// Adds random effects to a snap action of the action.
  void add_effects(Snap& snap);

  /// A formula that is true in the world, and with a comparison only just. It may find none.
  std::optional<Formula> true_formula(execution::Scope& scope);
  /// An expression that has just this value in the world.
  Expression expression_for(const Rational& value, const execution::Scope& scope);

 private:
  /// Of the first `count` symbols.
  template <typename Application>
  Application application(const std::vector<Signature>& signatures, std::size_t count);
  std::optional<Atom> derived_atom();
  std::optional<Term> term(const Type& wanted);
  Formula leaf();
  Formula quantified(Index depth);
  std::optional<Formula> tight_comparison(const execution::Scope& scope);
  void add_effect(Effects& effects);
  /// It may get variables of its own if it is given none.
  ConditionalEffect conditional_effect(bool is_at_end, std::vector<Variable> variables);

  execution::World* world_;
  const Domain* domain_;
  const Action* action_;
  Choices* choices_;
  const Policy* policy_;
  std::size_t basic_predicates_;  ///< The generator declares the derived ones last.
  SmallVector<Type, 4> scope_;
  bool may_use_duration_ = false;
};

/// The number itself, or where it is no decimal a quotient.
Expression literal_for(const Rational& number);

template <typename... Operands>
Expression arithmetic(Operator op, Operands... operands) {
  Arithmetic result{op, {}};
  result.operands.reserve(sizeof...(operands));
  (result.operands.push_back(std::move(operands)), ...);
  return {std::move(result)};
}

}  // namespace snapcheck::fuzz

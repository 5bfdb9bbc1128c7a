#include "fuzz/generate/author.hpp"

#include "execution/evaluator.hpp"
#include "fuzz/generate/vocabulary.hpp"

namespace snapcheck::fuzz {
namespace {

/// Only such a value can be written as a number.
std::optional<Rational> if_rational(const std::optional<Real>& value) {
  return value && value->is_rational() ? std::optional(value->rational()) : std::nullopt;
}

}  // namespace

using enum Feature;

Expression literal_for(const Rational& number) {
  if (number.is_decimal()) return {number};
  return arithmetic(Operator::divide, Expression{number * number.denominator()},
                    Expression{number.denominator()});
}

Author::Author(execution::World& world, const Action* action, Choices& choices,
               const Policy& policy)
    : world_(&world),
      domain_(&world.task().domain),
      action_(action),
      choices_(&choices),
      policy_(&policy),
      basic_predicates_(domain_->predicates.size()) {
  for (const Rule& rule : domain_->rules) {
    basic_predicates_ = std::min<std::size_t>(basic_predicates_, rule.predicate);
  }
  if (action == nullptr) return;
  for (const Variable& parameter : action->parameters) scope_.push_back(parameter.type);
}

std::vector<Variable> Author::enter(Index count) {
  std::vector<Variable> variables =
      choose_variables(count_of(scope_), count, *domain_, *choices_, *policy_);
  for (const Variable& variable : variables) scope_.push_back(variable.type);
  return variables;
}

void Author::leave(const std::vector<Variable>& variables) {
  scope_.resize(scope_.size() - variables.size());
}

std::optional<Term> Author::term(const Type& wanted) {
  const TypeOrder& order = world_->ranges().order();
  const std::size_t parameters = action_ == nullptr ? 0 : action_->parameters.size();
  SmallVector<Term, 16> fitting;
  for (Index i = 0; i < scope_.size(); ++i) {
    // A quantifier is of little use unless its variable occurs.
    if (order.fits(scope_[i], wanted)) {
      fitting.insert(fitting.end(), i < parameters ? 1 : 4, Term::variable(i));
    }
  }
  const std::vector<Object>& objects =
      action_ == nullptr ? world_->task().problem.objects : domain_->constants;
  for (Index i = 0; i < objects.size(); ++i) {
    if (order.fits(objects[i], wanted)) fitting.push_back(Term::object(i));
  }
  return fitting.empty() ? std::nullopt : std::optional(choices_->among(fitting));
}

template <typename Application>
Application Author::application(const std::vector<Signature>& signatures, std::size_t count) {
  for (int tries = 0; tries < 3; ++tries) {
    Application result{choices_->below(count)};
    if (result.symbol == 0 && tries == 0 && !scope_.empty()) continue;
    const std::vector<Variable>& parameters = signatures[result.symbol].parameters;
    for (const Variable& parameter : parameters) {
      if (const std::optional<Term> argument = term(parameter.type)) {
        result.arguments.push_back(*argument);
      }
    }
    if (result.arguments.size() == parameters.size()) return result;
  }
  return {};
}

Atom Author::atom() { return application<Atom>(domain_->predicates, basic_predicates_); }
Fluent Author::fluent() {
  return application<Fluent>(domain_->functions, domain_->functions.size());
}

std::optional<Atom> Author::derived_atom() {
  Atom result{choices_->among(domain_->rules).predicate};
  for (const Variable& parameter : domain_->predicates[result.symbol].parameters) {
    const std::optional<Term> argument = term(parameter.type);
    if (!argument) return std::nullopt;
    result.arguments.push_back(*argument);
  }
  return result;
}

Expression Author::expression(Index depth) {
  enum Kind : std::uint8_t { number, function, duration, operation };
  switch (choices_->weighted<Kind>({{number, 4},
                                    {function, 5},
                                    {duration, may_use_duration_ ? 5U : 0U},
                                    {operation, 3 * std::min<Index>(depth, 2)}})) {
    case number: return {choose_number(*choices_, *policy_)};
    case function: return {fluent()};
    case duration: return {Duration{}};
    default: break;
  }
  using enum Operator;
  Arithmetic result{choices_->weighted<Operator>({{add, 3},
                                                  {subtract, 3},
                                                  {multiply, 2},
                                                  {divide, 2},
                                                  {negate, policy_->has(unary_minus) ? 3U : 0U}}),
                    {}};
  const bool takes_more = result.op == Operator::add || result.op == Operator::multiply;
  const Index count = result.op == Operator::negate
                          ? 1
                          : (takes_more && policy_->has(long_sums) && choices_->chance(40) ? 3 : 2);
  result.operands.reserve(count);
  for (Index i = 0; i < count; ++i) result.operands.push_back(expression(depth - 1));
  return {std::move(result)};
}

Formula Author::leaf() {
  if (!domain_->rules.empty() && choices_->chance(40)) {
    if (std::optional<Atom> derived = derived_atom()) return {std::move(*derived)};
  }
  if (choices_->chance(policy_->numeric_percent)) {
    return {Comparison{
        static_cast<Comparator>(choices_->below(5)), {fluent()}, expression(policy_->depth / 2)}};
  }
  if (policy_->has(equality) && choices_->chance(25)) {
    const std::optional<Term> left = term({object_type});
    const std::optional<Term> right = term({object_type});
    if (left && right) return {Equality{*left, *right}};
  }
  return {atom()};
}

Formula Author::quantified(Index depth) {
  Quantified result{choices_->one_of({Quantifier::forall, Quantifier::exists}),
                    enter(policy_->objects < 20 && choices_->chance(20) ? 2 : 1),
                    {}};
  conjoin(result.body, formula(depth));
  if (choices_->chance(25)) conjoin(result.body, leaf());
  leave(result.variables);
  return {std::move(result)};
}

Formula Author::formula(Index depth) {
  if (policy_->has(quantifiers) && scope_.size() < policy_->most_quantified &&
      choices_->chance(depth > 0 ? 35 : 10)) {
    return quantified(depth - std::min<Index>(depth, 1));
  }
  Formula result;
  if (depth > 0 && policy_->has(disjunction) && choices_->chance(60)) {
    Compound compound{choices_->one_of({Connective::disjunction, Connective::disjunction,
                                        Connective::conjunction, Connective::implication}),
                      {}};
    const Index count =
        compound.op == Connective::implication
            ? 2
            : choices_->weighted<Index>(
                  {{.value = 0, .weight = policy_->has(empty_connectives) ? 5U : 0U},
                   {.value = 1, .weight = 1},
                   {.value = 2, .weight = 20},
                   {.value = 3, .weight = 5}});
    compound.operands.reserve(count);
    for (Index i = 0; i < count; ++i) compound.operands.push_back(formula(depth - 1));
    result = {std::move(compound)};
  } else {
    result = leaf();
  }
  return policy_->has(negation) && choices_->chance(30) ? negated(std::move(result))
                                                        : std::move(result);
}

Condition Author::condition() {
  Condition result;
  conjoin(result, formula(policy_->depth / 2));
  return result;
}

std::optional<Formula> Author::tight_comparison(const execution::Scope& scope) {
  Expression left = choices_->chance(60) ? Expression{fluent()} : expression(policy_->depth);
  const std::optional<Rational> value = if_rational(world_->evaluate(left, scope));
  if (!value) return std::nullopt;
  const Rational other = choices_->chance(100 - policy_->boundary_percent)
                             ? *value + choose_nudge(*choices_, *policy_)
                             : *value;
  Expression right = expression_for(other, scope);
  if (choices_->chance(25)) std::swap(left, right);
  return Formula{
      Comparison{static_cast<Comparator>(choices_->below(5)), std::move(left), std::move(right)}};
}

std::optional<Formula> Author::true_formula(execution::Scope& scope) {
  std::optional<Formula> result = choices_->chance(policy_->numeric_percent / 2)
                                      ? tight_comparison(scope)
                                      : formula(policy_->depth);
  if (!result) return std::nullopt;
  const execution::Kleene holds = world_->test(*result, scope);
  if (holds.surely) return result;
  if (holds.possibly || !policy_->has(negation)) return std::nullopt;
  auto* compound = std::get_if<Compound>(&result->node);
  if (compound != nullptr && compound->op == Connective::negation && choices_->chance(90)) {
    return std::move(compound->operands.front());
  }
  return negated(std::move(*result));
}

Expression Author::expression_for(const Rational& value, const execution::Scope& scope) {
  if (!policy_->has(duration_expressions) || choices_->chance(35)) return literal_for(value);
  Expression part = choices_->chance(60) ? Expression{fluent()} : expression(policy_->depth / 2);
  const std::optional<Rational> known = if_rational(world_->evaluate(part, scope));
  if (!known) return literal_for(value);
  if (*known == value) return part;
  if (policy_->has(unary_minus) && choices_->chance(25)) {
    return arithmetic(Operator::add, arithmetic(Operator::negate, std::move(part)),
                      literal_for(value + *known));
  }
  switch (choices_->below(*known == 0 ? 2 : 4)) {
    case 0: return arithmetic(Operator::add, std::move(part), literal_for(value - *known));
    case 1: return arithmetic(Operator::subtract, literal_for(value + *known), std::move(part));
    case 2: return arithmetic(Operator::multiply, std::move(part), literal_for(value / *known));
    default: return arithmetic(Operator::divide, literal_for(value * *known), std::move(part));
  }
}

void Author::add_effect(Effects& effects) {
  if (choices_->chance(policy_->numeric_percent)) {
    const Index scales = policy_->has(scaling) ? 3 : 0;
    using enum Assignment;
    const auto op = choices_->weighted<Assignment>(
        {{assign, 3}, {increase, 4}, {decrease, 3}, {scale_up, scales}, {scale_down, scales}});
    may_use_duration_ = policy_->has(duration_in_effects) && action_->durative;
    effects.updates.push_back({op, fluent(), expression(policy_->depth)});
    may_use_duration_ = false;
    if (policy_->has(repeated_effects) &&
        (op == Assignment::increase || op == Assignment::decrease) && choices_->chance(20)) {
      effects.updates.push_back(effects.updates.back());
    }
    return;
  }
  const bool deletes = choices_->chance(45);
  std::vector<Atom>& same = deletes ? effects.deletes : effects.adds;
  same.push_back(atom());
  if (policy_->has(repeated_effects) && choices_->chance(20)) same.push_back(same.back());
  if (policy_->has(contradictory_effects) && choices_->chance(20)) {
    (deletes ? effects.adds : effects.deletes).push_back(same.back());
  }
}

ConditionalEffect Author::conditional_effect(bool is_at_end, std::vector<Variable> variables) {
  ConditionalEffect effect{std::move(variables), {}, {}, {}, {}};
  for (const Variable& variable : effect.variables) scope_.push_back(variable.type);
  if (effect.variables.empty() && policy_->has(quantified_effects) &&
      choices_->chance(policy_->has(conditional_effects) ? 40 : 100)) {
    effect.variables = enter(policy_->objects < 20 && choices_->chance(15) ? 2 : 1);
  }
  if (policy_->has(conditional_effects) && (effect.variables.empty() || choices_->chance(70))) {
    // Each bit is one of the three times.
    const Index times = is_at_end && policy_->has(effects_across_time)
                            ? choices_->one_of<Index>({1, 2, 2, 2, 4, 4, 4, 3, 5, 6, 7})
                            : 1;
    if ((times & 1U) != 0) effect.condition = condition();
    if ((times & 2U) != 0) effect.at_start = condition();
    if ((times & 4U) != 0) effect.over_all = condition();
  }
  for (Index count = choices_->chance(20) ? 2 : 1; count > 0; --count) add_effect(effect.effects);
  leave(effect.variables);
  return effect;
}

void Author::add_effects(Snap& snap) {
  const bool may_be_conditional =
      policy_->has(conditional_effects) || policy_->has(quantified_effects);
  for (Index count = choices_->between(action_->durative ? 0 : 1, policy_->most_effects); count > 0;
       --count) {
    if (!may_be_conditional || !choices_->chance(45)) {
      add_effect(snap.effects);
      continue;
    }
    const bool is_at_end = &snap == &action_->end;
    const ConditionalEffect effect = conditional_effect(is_at_end, {});
    if (effect.has_condition() || !effect.variables.empty())
      snap.conditional_effects.push_back(effect);
    // People write several effects under one forall.
    if (!effect.variables.empty() && choices_->chance(30))
      snap.conditional_effects.push_back(conditional_effect(is_at_end, effect.variables));
  }
}

}  // namespace snapcheck::fuzz

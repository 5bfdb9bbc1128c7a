#include "fuzz/generate/lift.hpp"

#include "fuzz/generate/author.hpp"
#include "fuzz/generate/rules.hpp"
#include "fuzz/generate/vocabulary.hpp"
#include "pddl/type_order.hpp"
#include "pddl/walk.hpp"

namespace snapcheck::fuzz {
namespace {

using enum Feature;

/// A comparison that holds only where this one does, and so comes true later.
Formula stricter(Comparison comparison, Choices& choices) {
  const Operator op = comparison.op < Comparator::equal ? Operator::subtract : Operator::add;
  const Expression margin{choices.one_of<Rational>({{1, 10}, {1, 4}, 1})};
  comparison.right = arithmetic(op, std::move(comparison.right), margin);
  return {std::move(comparison)};
}

/// The other operand never decides.
Formula in_connective(Formula formula, Domain& domain, Choices& choices, const Policy& policy) {
  const auto* comparison = std::get_if<Comparison>(&formula.node);
  const Formula other =
      comparison != nullptr && comparison->op != Comparator::equal && choices.chance(60)
          ? stricter(*comparison, choices)
          : Formula{new_flag("never", 0, domain)};
  Compound result{Connective::disjunction, {other, std::move(formula)}};
  if (policy.has(negation) && choices.chance(30)) {
    result = {Connective::implication, {opposite_of(result.operands.back()), other}};
  } else if (choices.chance(50)) {
    std::swap(result.operands.front(), result.operands.back());
  }
  return {std::move(result)};
}

/// The variable takes the place of a parameter, or is not used.
Formula under_quantifier(Formula formula, const std::vector<Variable>& parameters,
                         Choices& choices) {
  const Index position = count_of(parameters);
  Variable variable{variable_name(position)};
  if (const Index replaced = choices.below(position + 1); replaced < position) {
    variable.type = parameters[replaced].type;
    for_each<Term>(formula, [&](Term& term) {
      if (term == Term::variable(replaced)) term.index = position;
    });
  }
  Quantified result{choices.one_of({Quantifier::exists, Quantifier::forall}), {variable}, {}};
  conjoin(result.body, std::move(formula));
  return {std::move(result)};
}

}  // namespace

Term Instance::add(Index object, Type type) {
  parameters.push_back({variable_name(count_of(parameters)), std::move(type)});
  arguments.push_back(object);
  return Term::variable(count_of(parameters) - 1);
}

Formula lifted(Formula ground, Instance& instance, const Task& task, Choices& choices) {
  const TypeOrder order(task.domain.types);
  const auto term_for = [&](Index object, const Type& wanted) {
    for (Index i = 0; i < instance.arguments.size(); ++i) {
      if (instance.arguments[i] == object && order.fits(instance.parameters[i].type, wanted))
        return Term::variable(i);
    }
    // The domain does not know the further types that a problem may give to a constant.
    if (object < task.domain.constants.size() && choices.chance(40) &&
        order.fits(task.domain.constants[object].types.front(), wanted))
      return Term::object(object);
    const Type& own = task.problem.objects[object].types.front();
    return instance.add(object, order.fits(own, wanted) && choices.chance(25) ? own : wanted);
  };
  const auto lift = [&](Terms& terms, const Signature& signature) {
    for (std::size_t i = 0; i < terms.size(); ++i)
      terms[i] = term_for(terms[i].index, signature.parameters[i].type);
  };
  for_each<Atom>(ground,
                 [&](Atom& atom) { lift(atom.arguments, task.domain.predicates[atom.symbol]); });
  for_each<Fluent>(ground, [&](Fluent& fluent) {
    lift(fluent.arguments, task.domain.functions[fluent.symbol]);
  });
  return ground;
}

Formula reworded(Formula formula, const std::vector<Variable>& parameters, Task& task,
                 Choices& choices, const Policy& policy) {
  if (auto* comparison = std::get_if<Comparison>(&formula.node)) {
    if (const auto* bound = std::get_if<Rational>(&comparison->right.node);
        bound != nullptr && choices.chance(35))
      comparison->right = {new_fluent("limit", 0, Rational(*bound), task)};
    if (choices.chance(40))
      *comparison = {mirrored(comparison->op), comparison->right, comparison->left};
    if (comparison->op != Comparator::equal && policy.has(negation) && choices.chance(15))
      formula = negated(opposite_of(std::move(formula)));
  }
  if (policy.has(disjunction) && choices.chance(20))
    formula = in_connective(std::move(formula), task.domain, choices, policy);
  if (policy.has(Feature::derived_predicates) && choices.chance(20))
    return behind_rule(std::move(formula), parameters, task.domain);
  if (policy.has(quantifiers) && task.problem.objects.size() <= few_objects && choices.chance(20))
    return under_quantifier(std::move(formula), parameters, choices);
  return formula;
}

Formula opposite_of(Formula formula) {
  if (auto* comparison = std::get_if<Comparison>(&formula.node);
      comparison != nullptr && comparison->op != Comparator::equal) {
    const int step = comparison->op < Comparator::equal ? 3 : 2;
    comparison->op = static_cast<Comparator>((static_cast<int>(comparison->op) + step) % 5);
    return formula;
  }
  auto* compound = std::get_if<Compound>(&formula.node);
  if (compound == nullptr || compound->op != Connective::negation)
    return negated(std::move(formula));
  return std::move(compound->operands.front());
}

Comparator mirrored(Comparator op) { return static_cast<Comparator>(4 - static_cast<int>(op)); }

Expression linear_in(Expression value, Choices& choices, const Policy& policy) {
  if (policy.allows(Feature::unary_minus) && choices.chance(20))
    return arithmetic(Operator::negate, std::move(value));
  const auto op = static_cast<Operator>(choices.below(4));
  const Expression number{choices.one_of<Rational>({2, 2, {1, 2}, -1})};
  return op == Operator::divide || choices.chance(50) ? arithmetic(op, value, number)
                                                      : arithmetic(op, number, value);
}

}  // namespace snapcheck::fuzz

#include "fuzz/generate/author.hpp"
#include "fuzz/generate/padding.hpp"
#include "fuzz/generate/vocabulary.hpp"
#include "pddl/walk.hpp"

namespace snapcheck::fuzz {
namespace {

using enum Feature;

/// A few wide places are enough, and keep the case quick to judge.
constexpr std::size_t most_places = 4;

template <typename T>
std::vector<T*> some_of(std::vector<T*> places, Choices& choices) {
  for (std::size_t i = 1; i < places.size(); ++i)
    std::swap(places[i], places[choices.below(i + 1)]);
  places.resize(std::min(places.size(), most_places));
  return places;
}

/// The goal, and some other conditions that are not empty.
std::vector<Condition*> some_conditions(const Padding& padding) {
  std::vector<Condition*> found;
  const auto add = [&](Condition& condition) {
    if (!condition.empty()) found.push_back(&condition);
  };
  for (Action& action : padding.domain().actions) {
    for (Condition* each : conditions_of(action)) add(*each);
  }
  for_each<ConditionalEffect>(padding.domain(), [&](ConditionalEffect& effect) {
    for (Condition* each : {&effect.at_start, &effect.over_all, &effect.condition}) add(*each);
  });
  for (Rule& rule : padding.domain().rules) add(rule.body);
  for_each<Constraint>(padding.family.task, [&](Constraint& constraint) { add(constraint.p); });
  for_each<Preference>(padding.family.task, [&](Preference& preference) {
    for (Condition* each : {&preference.at_start, &preference.over_all, &preference.at_end})
      add(*each);
  });
  found = some_of(std::move(found), padding.choices);
  add(padding.problem().goal);
  return found;
}

/// Whole sides of comparisons, values of updates, duration bounds and the metric.
std::vector<Expression*> some_expressions(const Padding& padding) {
  std::vector<Expression*> found;
  const auto add_value = [&](auto& part) { found.push_back(&part.value); };
  for_each<Comparison>(padding.family.task,
                       [&](Comparison& comparison) { found.push_back(&comparison.left); });
  for_each<Update>(padding.domain(), add_value);
  for_each<DurationBound>(padding.domain(), add_value);
  for_each<Metric>(padding.problem(), add_value);
  return some_of(std::move(found), padding.choices);
}

std::vector<Snap*> some_snaps(const Padding& padding) {
  std::vector<Snap*> found;
  for_each<Snap>(padding.domain(), [&](Snap& snap) {
    if (!snap.effects.empty() || !snap.conditional_effects.empty()) found.push_back(&snap);
  });
  return some_of(std::move(found), padding.choices);
}

std::vector<Formula> formulas_of(const std::vector<Atom>& atoms) {
  std::vector<Formula> formulas(atoms.size());
  std::ranges::transform(atoms, formulas.begin(), [](const Atom& atom) { return Formula{atom}; });
  return formulas;
}

Term some_object(const Padding& padding) {
  return Term::object(padding.count_before(count_of(padding.problem().objects) - 1));
}

/// Adds true conditions that hang on one object, as the value of one of `count` variables. `marked`
/// is true of that object alone.
void demand_marked_object(const Padding& padding, const Atom& marked, Index count) {
  const auto demand = [&](Condition& condition, Index scope) {
    const Formula atom{
        Atom{marked.symbol, {Term::variable(scope + padding.count_before(count - 1))}}};
    const bool is_forall = padding.allows({negation}) && padding.choices.chance(50);
    const Formula quantified{Quantified{is_forall ? Quantifier::forall : Quantifier::exists,
                                        plain_variables(scope, count),
                                        {is_forall ? negated(atom) : atom}}};
    condition.push_back(is_forall ? negated(quantified) : quantified);
  };
  padding.problem().initial.atoms.push_back(marked);
  demand(padding.problem().goal, 0);
  Action& action = padding.choices.among(padding.domain().actions);
  const bool is_invariant = action.durative && padding.choices.chance(50);
  demand(is_invariant ? action.invariant : action.start.precondition, count_of(action.parameters));
}

/// Has a step visit each object, as the value of one of `count` variables, and the goal need two.
void visit_each_object(const Padding& padding, Index count) {
  const std::vector<Step>& steps = padding.family.plans.front().steps;
  if (!padding.allows({quantified_effects}) || steps.empty() ||
      steps.front().action >= first_undeclared)
    return;
  Action& action = padding.domain().actions[steps.front().action];
  const Index scope = count_of(action.parameters);
  const Atom visited = padding.new_atom({Term::variable(scope + padding.count_before(count - 1))});
  Snap& snap = action.durative && padding.choices.chance(50) ? action.end : action.start;
  snap.conditional_effects.push_back(
      {plain_variables(scope, count), {}, {}, {}, {.adds = {visited}}});
  for (int i = 0; i < 2; ++i)
    padding.problem().goal.push_back({Atom{visited.symbol, {some_object(padding)}}});
}

/// Quantifiers of that many variables, in which one binding or one variable alone decides.
void pad_quantifiers(const Padding& padding, Index count) {
  for (int i = 0; i < 2 && padding.allows({quantifiers}); ++i)
    demand_marked_object(padding, padding.new_atom({some_object(padding)}), count);
  visit_each_object(padding, count);
}

}  // namespace

void pad_conjuncts(const Padding& padding) {
  const std::vector<Formula> idle = formulas_of(padding.new_atoms(true));
  for (Condition* condition : some_conditions(padding)) padding.pad(*condition, idle);
  if (!padding.allows({negation})) return;
  // In a valid plan no conjunct decides, unless it stands under a negation.
  Compound all{Connective::conjunction, {{padding.new_atom()}}};
  padding.pad(all.operands, idle);
  padding.problem().goal.push_back(negated({std::move(all)}));
}

void pad_disjuncts(const Padding& padding) {
  if (!padding.allows({disjunction})) return;
  const std::vector<Formula> idle = formulas_of(padding.new_atoms(false));
  for (Condition* condition : some_conditions(padding)) {
    Formula& formula = padding.choices.among(*condition);
    Compound any{Connective::disjunction, {formula}};
    padding.pad(any.operands, idle);
    formula = {std::move(any)};
  }
}

/// The case was constructed with that many objects.
void pad_bindings(const Padding& padding) { pad_quantifiers(padding, 1); }

/// The case was constructed with one object, or with two and a small width.
void pad_quantified_variables(const Padding& padding) {
  pad_quantifiers(padding, padding.policy.width);
}

void pad_formula_depth(const Padding& padding) {
  if (!padding.allows({negation, disjunction})) return;
  const Formula falsehood{padding.new_atom()};
  for (Condition* condition : some_conditions(padding)) {
    Formula& formula = padding.choices.among(*condition);
    for (Index level = 0; level < padding.policy.width; level += 2) {
      if (padding.choices.chance(30)) {
        formula = negated(negated(std::move(formula)));
        continue;
      }
      Compound all{Connective::conjunction, {negated(falsehood)}};
      all.operands.insert(all.operands.begin() + padding.choices.below(2), std::move(formula));
      Compound any{Connective::disjunction, {falsehood}};
      any.operands.insert(any.operands.begin() + padding.choices.below(2), {std::move(all)});
      formula = {std::move(any)};
    }
  }
}

void pad_operands(const Padding& padding) {
  if (!padding.allows({long_sums, duration_expressions})) return;
  for (Expression* expression : some_expressions(padding)) {
    const bool is_sum = padding.choices.chance(50);
    Arithmetic all{is_sum ? Operator::add : Operator::multiply, {*expression}};
    padding.pad(all.operands,
                std::vector<Expression>(padding.policy.width, {Rational(is_sum ? 0 : 1)}));
    *expression = {std::move(all)};
  }
}

void pad_expression_depth(const Padding& padding) {
  if (!padding.allows({duration_expressions})) return;
  for (Expression* expression : some_expressions(padding)) {
    for (Index level = 0; level < padding.policy.width; ++level) {
      const auto op = static_cast<Operator>(padding.choices.below(4));
      const bool commutes = op == Operator::add || op == Operator::multiply;
      const Expression neutral{Rational(op == Operator::add || op == Operator::subtract ? 0 : 1)};
      *expression = commutes && padding.choices.chance(50)
                        ? arithmetic(op, neutral, std::move(*expression))
                        : arithmetic(op, std::move(*expression), neutral);
    }
  }
}

void pad_effects(const Padding& padding) {
  std::vector<Signature>& functions = padding.domain().functions;
  // Each snap action gets atoms and fluents of its own, so that nothing new interferes.
  for (Snap* snap : some_snaps(padding)) {
    Effects& effects =
        snap->effects.empty() ? snap->conditional_effects.front().effects : snap->effects;
    if (!effects.adds.empty()) padding.pad(effects.adds, padding.new_atoms(false));
    if (!effects.deletes.empty()) padding.pad(effects.deletes, padding.new_atoms(false));
    if (effects.updates.empty()) continue;
    std::vector<Update> idle;
    for (Index i = 0; i < padding.policy.width; ++i) {
      const Fluent fluent{count_of(functions)};
      functions.push_back({"count" + std::to_string(functions.size())});
      padding.problem().initial.values.push_back({fluent, 0});
      idle.push_back({Assignment::increase, fluent, {Rational(1)}});
    }
    padding.pad(effects.updates, idle);
  }
}

void pad_conditional_effects(const Padding& padding) {
  if (!padding.allows({conditional_effects})) return;
  const Formula truth{padding.problem().initial.atoms.emplace_back(padding.new_atom())};
  for (Snap* snap : some_snaps(padding)) {
    // What the snap action does becomes one of its conditional effects.
    snap->conditional_effects.push_back({{}, {}, {}, {truth}, std::exchange(snap->effects, {})});
    std::vector<ConditionalEffect> idle;
    for (const Atom& atom : padding.new_atoms(false))
      idle.push_back({{}, {}, {}, {truth}, {.adds = {atom}}});
    padding.pad(snap->conditional_effects, idle);
  }
}

void pad_bounds(const Padding& padding) {
  if (!padding.allows({duration_inequalities})) return;
  const std::vector<DurationBound> idle(padding.policy.width,
                                        {Comparator::at_least, {Rational(0)}});
  for (Action& action : padding.domain().actions) {
    if (action.durative) padding.pad(action.start.bounds, idle);
  }
}

}  // namespace snapcheck::fuzz

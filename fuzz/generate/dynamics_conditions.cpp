// Conditions and goals on the levels.

#include "api/judge.hpp"
#include "fuzz/generate/chart.hpp"
#include "fuzz/generate/dynamics.hpp"
#include "fuzz/generate/preferences.hpp"
#include "fuzz/generate/rules.hpp"
#include "fuzz/generate/vocabulary.hpp"

namespace snapcheck::fuzz {
namespace {

using enum Feature;
using enum Comparator;

Formula compare(Comparator op, const Expression& value, const Rational& bound) {
  return {Comparison{op, value, literal_for(bound)}};
}

Comparator mirrored(Comparator op) { return static_cast<Comparator>(4 - static_cast<int>(op)); }

/// Of one that is not `equal`.
Comparator opposite(Comparator op) {
  return static_cast<Comparator>((static_cast<int>(op) + (op < equal ? 3 : 2)) % 5);
}

/// Mostly a level, and otherwise two of them with an operator.
Expression watched_value(const Scene& scene, Index variables) {
  Expression value{scene.moving_level(variables)};
  if (!scene.choices.chance(15)) return value;
  const auto op =
      static_cast<Operator>(scene.choices.below(scene.policy.has(nonlinear_change) ? 3 : 2));
  return arithmetic(op, std::move(value), Expression{scene.moving_level(variables)});
}

/// That the value stays on one side of a bound, which it touches, misses or crosses.
Formula one_sided(const Expression& value, const std::vector<Real>& marks, const Scene& scene) {
  Choices& choices = scene.choices;
  const auto [least, most] = std::ranges::minmax_element(marks);
  const auto is_inner = [&](auto mark) { return *mark != marks.front() && *mark != marks.back(); };
  // An extreme that lies inside is the one that a validator may overlook.
  const bool is_upper = is_inner(least) == is_inner(most) ? choices.chance(50) : is_inner(most);
  const Rational extreme = rational_near(is_upper ? *most : *least);
  const Rational outward = is_upper ? 1 : -1;
  const Real nearer_end =
      is_upper ? std::max(marks.front(), marks.back()) : std::min(marks.front(), marks.back());
  const Rational depth = abs(extreme - rational_near(nearer_end != (is_upper ? *most : *least)
                                                         ? nearer_end
                                                         : (is_upper ? *least : *most)));
  const auto margin = choices.one_of<Rational>(
      {0, 0, 0, scene.policy.gap, -scene.policy.gap, 1, -depth / 2, -depth / 50});
  const Comparator op = choices.one_of({at_most, less});
  return compare(is_upper ? op : mirrored(op), value, extreme + (outward * margin));
}

/// That the value avoids one number, or a narrow band, which it may pass through.
Formula avoiding(const Expression& value, const std::vector<Real>& marks, const Scene& scene) {
  Choices& choices = scene.choices;
  const Rational one = rational_near(choices.among(marks));
  const Rational other = rational_near(choices.among(marks));
  const Rational low = one + ((other - one) * Rational(choices.between(0, 12), 10));
  const Rational high =
      low + choices.one_of<Rational>({0, scene.policy.gap, abs(other - one) / 20});
  enum Way : std::uint8_t { unequal, either_side, implied, divided };
  const Index of_disjunction = scene.policy.allows(disjunction) ? 2 : 0;
  switch (choices.weighted<Way>({{unequal, 2},
                                 {either_side, of_disjunction},
                                 {implied, of_disjunction},
                                 {divided, scene.policy.has(nonlinear_change) ? 1U : 0U}})) {
    case unequal: return negated(compare(equal, value, low));
    case either_side: {
      const Comparator below = choices.one_of({at_most, less});
      return {Compound{Connective::disjunction,
                       {compare(below, value, low), compare(greater, value, high)}}};
    }
    case implied:
      return {Compound{Connective::implication,
                       {compare(greater, value, low), compare(at_least, value, high)}}};
    default: {
      const Expression distance = arithmetic(Operator::subtract, value, literal_for(low));
      return compare(equal, arithmetic(Operator::divide, distance, distance), 1);
    }
  }
}

/// The same condition in other words.
Formula reworded(Formula formula, const std::vector<Variable>& parameters, const Scene& scene) {
  Choices& choices = scene.choices;
  if (auto* comparison = std::get_if<Comparison>(&formula.node)) {
    if (choices.chance(20))
      *comparison = {mirrored(comparison->op), comparison->right, comparison->left};
    if (comparison->op != equal && scene.policy.has(negation) && choices.chance(15)) {
      comparison->op = opposite(comparison->op);
      formula = negated(std::move(formula));
    }
  }
  if (scene.policy.has(Feature::derived_predicates) && choices.chance(30)) {
    return behind_rule(std::move(formula), parameters, scene.domain());
  }
  if (!scene.policy.has(quantifiers) || !choices.chance(20)) return formula;
  const Quantifier op = choices.one_of({Quantifier::forall, Quantifier::exists});
  return {Quantified{op, {{variable_name(count_of(parameters))}}, {std::move(formula)}}};
}

Formula bound_on(const Expression& value, const std::vector<Real>& marks,
                 const std::vector<Variable>& parameters, const Scene& scene) {
  const bool avoids = scene.policy.allows(negation) && scene.choices.chance(25);
  return reworded(avoids ? avoiding(value, marks, scene) : one_sided(value, marks, scene),
                  parameters, scene);
}

void add_always(const Scene& scene) {
  const Expression value = watched_value(scene, 0);
  const std::vector<Real> marks = Chart(scene.example, value, {}).landmarks();
  if (marks.empty()) return;
  Formula formula = bound_on(value, marks, {}, scene);
  scene.problem().constraints.hard.push_back({.p = {std::move(formula)}});
}

/// As an invariant, a preference, or the condition of an effect that the goal tells of.
void demand_over_all(Formula formula, Action& action, const Scene& scene) {
  const Policy& policy = scene.policy;
  enum Place : std::uint8_t { invariant, preference, effect };
  const bool may_guard = policy.has(conditional_effects) && policy.has(effects_across_time);
  switch (scene.choices.weighted<Place>(
      {{invariant, 4},
       {preference, policy.has(preferences) && policy.allows(metric) ? 3U : 0U},
       {effect, may_guard ? 2U : 0U}})) {
    case invariant: return action.invariant.push_back(std::move(formula));
    case preference:
      action.preferences.push_back({.name = "steady", .over_all = {std::move(formula)}});
      return count_in_metric("steady", 100, scene.problem());
    default: {
      const Atom flag = scene.new_flag("held", false);
      action.end.conditional_effects.push_back(
          {{}, {}, {std::move(formula)}, {}, {.adds = {flag}}});
      scene.problem().goal.push_back({flag});
    }
  }
}

}  // namespace

void add_bound(Scene& scene) {
  Choices& choices = scene.choices;
  if (scene.policy.has(constraints) && choices.chance(50)) return add_always(scene);
  const std::vector<Step>& steps = scene.example.plan.steps;
  if (steps.empty()) return;
  Step step = choices.among(steps);
  const auto has_rates = [&] {
    return !scene.domain().actions[step.action].continuous_effects.empty();
  };
  for (int tries = 0;
       tries < 3 && (step.end() == step.start || (!has_rates() && choices.chance(60))); ++tries)
    step = choices.among(steps);
  Action& action = scene.domain().actions[step.action];
  const Expression value = watched_value(scene, count_of(action.parameters));
  const Chart chart(scene.example, value, {step.arguments});

  const std::vector<Real> marks = chart.landmarks(step.start, step.end());
  if (!marks.empty() && choices.chance(85))
    return demand_over_all(bound_on(value, marks, action.parameters, scene), action, scene);
  const bool is_at_end = action.durative && choices.chance(70);
  const std::optional<Real> reached = chart.before(is_at_end ? step.end() : step.start);
  if (!reached) return;
  const Rational bound =
      rational_near(*reached) + (choices.chance(40) ? choose_nudge(choices, scene.policy) : 0);
  const auto op = static_cast<Comparator>(choices.below(5));
  (is_at_end ? action.end : action.start).precondition.push_back(compare(op, value, bound));
}

void describe_end(Scene& scene) {
  Choices& choices = scene.choices;
  Condition& goal = scene.problem().goal;
  const ReachedState last = judge_with_state(scene.example.task, scene.example.plan).last_state;
  for (const auto& [fluent, value] : last.values) {
    if (!contains(scene.levels, fluent.symbol) ||
        !choices.chance(scene.policy.boundary_percent + 20))
      continue;
    const Rational near = rational_near(value);
    if (value.is_rational() && choices.chance(50)) {
      goal.push_back(compare(equal, {fluent}, near));
      continue;
    }
    const Rational margin = scene.policy.unit / 20;
    goal.push_back(compare(greater, {fluent}, near - margin));
    goal.push_back(compare(less, {fluent}, near + margin));
  }
  for (Index symbol = scene.first_flag; symbol < scene.domain().predicates.size(); ++symbol) {
    if (!scene.domain().predicates[symbol].name.starts_with("rung")) continue;
    const Atom flag{symbol};
    if (contains(last.atoms, flag)) {
      goal.push_back({flag});
    } else if (scene.policy.allows(negation)) {
      goal.push_back(negated({flag}));
    }
  }
  if (scene.policy.has(metric) && choices.chance(60)) {
    std::optional<Metric>& cost = scene.problem().metric;
    const Expression level{scene.moving_level(0)};
    cost = {true, cost ? arithmetic(Operator::add, cost->value, level) : level};
  }
}

}  // namespace snapcheck::fuzz

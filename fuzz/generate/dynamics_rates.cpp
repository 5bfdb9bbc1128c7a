// Effects on the levels.

#include "fuzz/generate/dynamics.hpp"
#include "fuzz/generate/lift.hpp"
#include "fuzz/generate/vocabulary.hpp"

namespace snapcheck::fuzz {
namespace {

using enum Feature;

/// A number that is not 0, mostly.
Rational choose_rate(const Scene& scene) {
  return scene.choices.chance(20) ? choose_number(scene.choices, scene.policy)
                                  : scene.choices.one_of<Rational>({1, 2, 1, 3, {1, 2}, -1});
}

/// A new fluent of one of the variables, mostly the last, with another value for each object.
Fluent own_rate(const Scene& scene, Index variables) {
  std::vector<FluentValue>& values = scene.problem().initial.values;
  const std::size_t first = values.size();
  Fluent rate = new_fluent("pace", 1, 0, scene.task());
  Rational value = choose_rate(scene);
  for (FluentValue& each : std::span(values).subspan(first))
    each.value = std::exchange(value, value + 1);
  rate.arguments = {
      Term::variable(scene.choices.chance(70) ? variables - 1 : scene.choices.below(variables))};
  return rate;
}

/// A level's rate reads only earlier levels, so that the dynamics are polynomial. A few do not.
Expression rate_for(const Fluent& target, const Scene& scene, const Action& owner, Index variables,
                    Author& author) {
  Choices& choices = scene.choices;
  const auto earlier =
      static_cast<Index>(std::ranges::find(scene.levels, target.symbol) - scene.levels.begin());
  const bool may_read = scene.policy.has(nonlinear_change);
  enum Kind : std::uint8_t { number, any, duration, of_object, of_level, beyond };
  const Kind kind = choices.weighted<Kind>(
      {{number, 24},
       {any, 6},
       {duration, owner.durative && scene.policy.has(duration_in_effects) ? 6U : 0U},
       {of_object, variables > 0 && scene.has_few_objects() ? 24U : 0U},
       {of_level, may_read && earlier > 0 ? 60U : 0U},
       {beyond, may_read ? 1U : 0U}});
  if (kind == number) return {choose_rate(scene)};
  if (kind == any) return author.expression(1);
  Expression part{Duration{}};
  if (kind == of_object) part = {own_rate(scene, variables)};
  if (kind >= of_level) part = {scene.level(variables, kind == beyond ? no_index : earlier)};
  if (kind >= of_level && choices.chance(20)) {
    const auto op = static_cast<Operator>(choices.below(kind == beyond ? 4 : 3));
    return arithmetic(op, Expression{scene.level(variables, earlier)}, std::move(part));
  }
  return choices.chance(50) ? part : linear_in(std::move(part), choices, scene.policy);
}

ContinuousEffect continuous_effect(const Scene& scene, const Action& owner,
                                   bool may_be_conditional) {
  Choices& choices = scene.choices;
  execution::World world(scene.task());
  Author author(world, &owner, choices, scene.policy);
  ContinuousEffect effect;
  if (scene.policy.has(quantified_effects) && choices.chance(35))
    effect.variables = author.enter(1);
  if (may_be_conditional && choices.chance(75)) effect.at_start = author.condition();
  const Index variables = count_of(owner.parameters) + count_of(effect.variables);
  effect.op = choices.one_of({Assignment::increase, Assignment::decrease});
  effect.fluent = choices.chance(8) ? author.fluent() : scene.level(variables);
  effect.rate = rate_for(effect.fluent, scene, owner, variables, author);
  return effect;
}

/// Each level is the rate of the next. They start so that the last turns at chosen times after the
/// owner's start, as often as its degree allows.
void add_chain(Action& owner, const Rational& length, const Scene& scene) {
  Choices& choices = scene.choices;
  const Index degree = std::max(choices.between(2, count_of(scene.levels)),
                                choices.between(2, count_of(scene.levels)));
  Polynomial slope(Real(choose_rate(scene)));
  for (Index i = 1; i < degree; ++i) {
    const Rational turn = decimal_near(length * Rational(choices.between(1, 5), 5));
    slope = slope * (Polynomial::variable() - Polynomial(Real(turn)));
  }
  const auto instance_of = [&](Index position) {
    const Index symbol = scene.levels[position];
    const std::size_t arity = scene.domain().functions[symbol].parameters.size();
    Fluent fluent{symbol};
    while (fluent.arguments.size() < arity && !owner.parameters.empty())
      fluent.arguments.push_back(Term::variable(choices.below(owner.parameters.size())));
    // The owner may have no way to name an instance.
    return fluent.arguments.size() == arity ? fluent : new_fluent("speed", 0, 0, scene.task());
  };
  Fluent driven = instance_of(degree - 1);
  for (Index position = degree - 1; position-- > 0; slope = slope.derivative()) {
    const Fluent speed = instance_of(position);
    for (FluentValue& initial : scene.problem().initial.values) {
      if (initial.fluent.symbol == speed.symbol) initial.value = slope.coefficient(0).rational();
    }
    owner.continuous_effects.push_back({.fluent = std::exchange(driven, speed), .rate = {speed}});
  }
  owner.continuous_effects.push_back(
      {.op = Assignment::decrease, .fluent = driven, .rate = {-slope.coefficient(0).rational()}});
  if (choices.chance(50)) std::ranges::reverse(owner.continuous_effects);
}

}  // namespace

void add_rates(Action& owner, const Rational& length, const Scene& scene) {
  if (scene.policy.has(nonlinear_change) && scene.choices.chance(30))
    return add_chain(owner, length, scene);
  const bool may_be_conditional =
      owner.durative && scene.policy.has(conditional_effects) && scene.choices.chance(60);
  for (Index left = scene.choices.one_of<Index>({1, 1, 2, 3}); left > 0; --left)
    owner.continuous_effects.push_back(continuous_effect(scene, owner, may_be_conditional));
}

Update level_update(const Scene& scene, Index variables) {
  using enum Assignment;
  Choices& choices = scene.choices;
  const Index scales = scene.policy.has(scaling) ? 2 : 0;
  const auto op = choices.weighted<Assignment>(
      {{assign, 3}, {increase, 2}, {decrease, 2}, {scale_up, scales}, {scale_down, scales}});
  Update update{op, scene.moving_level(variables), {choose_number(choices, scene.policy)}};
  if (choices.chance(25)) update.value = {scene.level(variables)};
  if (op == assign && choices.chance(25))
    update.value =
        arithmetic(Operator::multiply, Expression{Rational(-1, 2)}, Expression{update.fluent});
  return update;
}

}  // namespace snapcheck::fuzz

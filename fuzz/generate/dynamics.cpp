#include "fuzz/generate/dynamics.hpp"

#include "api/judge.hpp"
#include "execution/changeable.hpp"
#include "fuzz/generate/chart.hpp"
#include "fuzz/generate/vocabulary.hpp"

namespace snapcheck::fuzz {
namespace {

using enum Feature;

/// A number that is not 0, mostly.
Rational choose_rate(const Scene& scene) {
  return scene.choices.chance(30) ? choose_number(scene.choices, scene.policy)
                                  : scene.choices.one_of<Rational>({1, 2, 1, 3, {1, 2}, -1});
}

void declare_levels(Scene& scene) {
  const Index objects = count_of(scene.problem().objects);
  std::vector<Signature>& functions = scene.domain().functions;
  for (Index left = scene.choices.between(scene.policy.has(nonlinear_change) ? 2 : 1, 3); left > 0;
       --left) {
    const Index symbol = count_of(functions);
    const bool has_argument = !scene.levels.empty() && objects <= 4 && scene.choices.chance(30);
    scene.levels.push_back(symbol);
    functions.push_back({fresh_name("level", functions)});
    if (has_argument) functions.back().parameters.push_back({variable_name(0)});
    for (Index object = 0; object < (has_argument ? objects : 1); ++object) {
      if (scene.policy.has(undefined_fluents) && scene.choices.chance(10)) continue;
      scene.problem().initial.values.push_back(
          {{symbol, has_argument ? Terms{Term::object(object)} : Terms{}},
           scene.choices.chance(50) ? choose_number(scene.choices, scene.policy) : 0});
    }
  }
}

/// A level's rate reads only earlier levels, so that the dynamics are polynomial. A few do not.
Expression rate_for(const Fluent& target, const Scene& scene, const Action& owner, Index variables,
                    Author& author) {
  Choices& choices = scene.choices;
  const auto earlier =
      static_cast<Index>(std::ranges::find(scene.levels, target.symbol) - scene.levels.begin());
  const bool may_read = scene.policy.has(nonlinear_change);
  enum Kind : std::uint8_t { number, any, duration, of_level, beyond };
  const Kind kind = choices.weighted<Kind>(
      {{number, 24},
       {any, 3},
       {duration, owner.durative && scene.policy.has(duration_in_effects) ? 6U : 0U},
       {of_level, may_read && earlier > 0 ? 80U : 0U},
       {beyond, may_read ? 1U : 0U}});
  if (kind == number) return {choose_rate(scene)};
  if (kind == any) return author.expression(1);
  Expression part = kind == duration
                        ? Expression{Duration{}}
                        : Expression{scene.level(variables, kind == beyond ? no_index : earlier)};
  if (choices.chance(50)) return part;
  const auto op = static_cast<Operator>(choices.below(kind == beyond ? 4 : 3));
  Expression other = kind == of_level && choices.chance(15) ? part : Expression{choose_rate(scene)};
  return arithmetic(op, std::move(other), std::move(part));
}

/// The action of a step that lasts. If the plan has none, it gets one.
Action& lasting_action(const Scene& scene) {
  std::vector<Step>& steps = scene.example.plan.steps;
  std::vector<Action>& actions = scene.domain().actions;
  SmallVector<Index, 8> found;
  for (const Step& step : steps) {
    if (actions[step.action].durative && (step.duration > 0 || scene.choices.chance(10)))
      found.push_back(step.action);
  }
  if (!found.empty()) return actions[scene.choices.among(found)];
  const Rational length = scene.policy.unit * scene.choices.between(1, 4);
  steps.push_back({count_of(actions), {}, scene.policy.origin, length});
  Action action{.name = fresh_name("run", actions),
                .parameters = {},
                .durative = true,
                .start = {},
                .invariant = {},
                .end = {}};
  action.start.bounds.push_back({Comparator::equal, literal_for(length)});
  return actions.emplace_back(std::move(action));
}

/// The first level is the speed of the second, and passes 0 soon after the owner's start. So the
/// second turns between time points.
void add_throw(const Scene& scene, Action& owner) {
  const Fluent speed{scene.levels[0]};
  const Fluent height = scene.level(count_of(owner.parameters), 2);
  const Rational pull = choose_rate(scene);
  const Rational at_first = pull * scene.policy.unit * Rational(scene.choices.between(1, 4), 4);
  std::vector<FluentValue>& values = scene.problem().initial.values;
  const auto initial = std::ranges::find(values, speed, &FluentValue::fluent);
  if (height == speed || initial == values.end() || !at_first.is_decimal()) return;
  initial->value = at_first;
  owner.continuous_effects.push_back({.op = Assignment::decrease, .fluent = speed, .rate = {pull}});
  owner.continuous_effects.push_back({.fluent = height, .rate = {speed}});
}

void add_rates(Scene& scene) {
  for (Index left = scene.choices.between(1, 3); left > 0; --left) {
    scene.attempt(25, [&] {
      Action& action = lasting_action(scene);
      if (scene.policy.has(nonlinear_change) && scene.choices.chance(40))
        return add_throw(scene, action);
      action.continuous_effects.push_back(continuous_effect(scene, action));
    });
  }
}

void add_jump(Scene& scene) {
  if (scene.example.plan.steps.empty()) return;
  Action& action = scene.domain().actions[scene.choices.among(scene.example.plan.steps).action];
  Snap& snap = action.durative && scene.choices.chance(50) ? action.end : action.start;
  snap.effects.updates.push_back(level_update(scene, action));
}

void add_end_marker(const Scene& scene) {
  Rational last = 0;
  for (const Step& step : scene.example.plan.steps) last = std::max(last, step.end());
  scene.example.plan.end = last + (scene.policy.unit * Rational(scene.choices.between(1, 6), 2));
}

}  // namespace

Fluent Scene::level(Index variables, Index count) const {
  const Index symbol = levels[choices.below(std::min(count, count_of(levels)))];
  if (domain().functions[symbol].parameters.empty()) return {symbol};
  if (variables > 0) return {symbol, {Term::variable(choices.below(variables))}};
  if (domain().constants.empty()) return {levels.front()};
  return {symbol, {Term::object(choices.below(domain().constants.size()))}};
}

Fluent Scene::moving_level(Index variables) const {
  const std::vector<bool> has_rate = execution::continuous_functions(domain());
  // Of two, the later level is the one that may curve.
  Fluent best = level(variables);
  for (int tries = 0; tries < 3; ++tries) {
    Fluent other = level(variables);
    if (has_rate[other.symbol] &&
        (!has_rate[best.symbol] || (tries == 0 && other.symbol > best.symbol)))
      best = std::move(other);
  }
  return best;
}

Atom Scene::new_flag(std::string_view name, bool is_true) const {
  std::vector<Signature>& predicates = domain().predicates;
  predicates.push_back({fresh_name(name, predicates)});
  Atom flag{count_of(predicates) - 1};
  if (is_true) problem().initial.atoms.push_back(flag);
  return flag;
}

void Scene::attempt(Index spoiling_percent, const std::function<void()>& change) {
  const bool may_spoil = !is_valid || choices.chance(spoiling_percent);
  std::optional<Case> before = may_spoil ? std::nullopt : std::optional(example);
  change();
  if (check_pace(example.task, example.plan) || !is_valid) return;
  if (before) example = std::move(*before);
  is_valid = !may_spoil;
}

ContinuousEffect continuous_effect(const Scene& scene, const Action& owner) {
  Choices& choices = scene.choices;
  execution::World world(scene.example.task);
  Author author(world, &owner, choices, scene.policy);
  ContinuousEffect effect;
  if (scene.policy.has(quantified_effects) && choices.chance(25))
    effect.variables = author.enter(1);
  if (owner.durative && scene.policy.has(conditional_effects) && choices.chance(30))
    effect.at_start = author.condition();
  const Index variables = count_of(owner.parameters) + count_of(effect.variables);
  effect.op = choices.one_of({Assignment::increase, Assignment::decrease});
  // Now and then it drives a fluent that the discrete case reads and writes.
  effect.fluent = choices.chance(8) ? author.fluent() : scene.level(variables);
  effect.rate = rate_for(effect.fluent, scene, owner, variables, author);
  return effect;
}

Update level_update(const Scene& scene, const Action& owner) {
  using enum Assignment;
  const Index variables = count_of(owner.parameters);
  Update update{scene.choices.one_of({assign, increase, decrease}),
                scene.moving_level(variables),
                {choose_number(scene.choices, scene.policy)}};
  if (scene.choices.chance(20)) update.value = {scene.level(variables)};
  return update;
}

void add_dynamics(Case& example, Choices& choices, const Policy& policy) {
  Scene scene{example, choices, policy};
  scene.first_flag = count_of(scene.domain().predicates);
  declare_levels(scene);
  scene.is_valid = judge(example.task, example.plan).valid();
  if (policy.has(continuous_effects)) add_rates(scene);
  if (policy.has(end_marker)) add_end_marker(scene);
  for (Index left = policy.has(processes) ? choices.between(1, 3) : 0; left > 0; --left) {
    scene.attempt(20, [&] { add_process(scene); });
  }
  if (choices.chance(35)) scene.attempt(15, [&] { add_jump(scene); });
  for (Index left = policy.has(events) ? choices.between(1, 3) : 0; left > 0; --left) {
    scene.attempt(30, [&] { add_event(scene); });
  }
  describe_end(scene);
  for (Index left = choices.between(policy.has(events) ? 0 : 1, 2); left > 0; --left) {
    scene.attempt(left == 1 ? 85 : 0, [&] { add_bound(scene); });
  }
}

}  // namespace snapcheck::fuzz

// Processes and events.

#include "fuzz/generate/chart.hpp"
#include "fuzz/generate/dynamics.hpp"
#include "fuzz/generate/rules.hpp"
#include "fuzz/generate/vocabulary.hpp"

namespace snapcheck::fuzz {
namespace {

using enum Feature;

/// A value that a level comes to: where it turns, at a time point, or on the way.
struct Threshold {
  Fluent level;
  Rational value;
  Rational earlier;  ///< One that the level has before.

  /// That the level has come to it, or with `is_strict` passed it.
  Formula reached(bool is_strict) const { return compared(value > earlier, is_strict); }
  Formula not_reached(bool is_strict) const { return compared(value < earlier, is_strict); }

 private:
  Formula compared(bool is_above, bool is_strict) const {
    using enum Comparator;
    const Comparator above = is_strict ? greater : at_least;
    const Comparator below = is_strict ? less : at_most;
    return {Comparison{is_above ? above : below, {level}, literal_for(value)}};
  }
};

/// Nothing if the level stands still. Its variable stands for the first object.
std::optional<Threshold> threshold_of(const Fluent& level, const Scene& scene) {
  std::vector<Real> marks = Chart(scene.example, {level}, {Binding(2, 0)}).landmarks();
  marks.erase(std::unique(marks.begin(), marks.end()), marks.end());
  if (marks.size() < 2) return std::nullopt;
  Choices& choices = scene.choices;
  const Index i = choices.chance(50) ? 1 : choices.between(1, count_of(marks) - 1);
  Threshold result{level, rational_near(marks[i]), rational_near(marks[i - 1])};
  if (choices.chance(55))
    result.value -= (result.value - result.earlier) * Rational(choices.between(1, 3), 4);
  if (choices.chance(12)) result.value += choose_nudge(choices, scene.policy);
  return result;
}

Action new_action(std::string_view prefix, const std::vector<Action>& others, const Scene& scene) {
  Action action;
  action.name = fresh_name(prefix, others);
  if (scene.problem().objects.size() <= 4 && scene.choices.chance(25)) {
    action.parameters = choose_variables(0, 1, scene.domain(), scene.choices, scene.policy);
  }
  return action;
}

/// A flag that one snap action of the plan raises, and perhaps a later one lowers.
Atom new_switch(const Scene& scene) {
  std::vector<Step>& steps = scene.example.plan.steps;
  Atom flag = scene.new_flag("on", steps.empty() || scene.choices.chance(30));
  if (steps.empty()) return flag;
  Action& first = scene.domain().actions[scene.choices.among(steps).action];
  first.start.effects.adds.push_back(flag);
  Action& second = scene.domain().actions[scene.choices.among(steps).action];
  if ((second.durative || &second != &first) && scene.choices.chance(50)) {
    (second.durative ? second.end : second.start).effects.deletes.push_back(flag);
  }
  return flag;
}

/// Adds a comparison to a precondition, now and then in a roundabout way.
void require(Formula comparison, Action& action, const Scene& scene) {
  if (scene.policy.has(Feature::derived_predicates) && scene.choices.chance(25)) {
    comparison = behind_rule(std::move(comparison), action.parameters, scene.domain());
  }
  if (scene.policy.has(disjunction) && scene.choices.chance(12)) {
    comparison = {Compound{Connective::disjunction,
                           {{scene.new_flag("never", false)}, std::move(comparison)}}};
  }
  action.start.precondition.push_back(std::move(comparison));
}

void require_some_condition(Action& action, const Scene& scene) {
  execution::World world(scene.example.task);
  append(action.start.precondition,
         Author(world, &action, scene.choices, scene.policy).condition());
}

/// An atom that an earlier event adds, if there is one.
std::optional<Atom> sign_of_event(const Scene& scene) {
  if (scene.domain().events.empty()) return std::nullopt;
  const std::vector<Atom>& adds = scene.choices.among(scene.domain().events).start.effects.adds;
  if (adds.empty() || !adds.front().arguments.empty()) return std::nullopt;
  return adds.front();
}

/// What an event does, besides what stops it from firing again.
void add_consequences(Action& event, const Scene& scene) {
  Choices& choices = scene.choices;
  Effects& effects = event.start.effects;
  effects.adds.push_back(scene.new_flag("rung", false));
  if (choices.chance(55)) effects.updates.push_back(level_update(scene, event));
  if (choices.chance(15)) {
    const Fluent speed{scene.levels.front()};
    effects.updates = {
        {Assignment::assign, speed,
         arithmetic(Operator::multiply, Expression{Rational(-1, 2)}, Expression{speed})}};
  }
  if (const Index flags = count_of(scene.domain().predicates) - scene.first_flag;
      choices.chance(30)) {
    const Atom flag{scene.first_flag + choices.below(flags)};
    const bool is_derived =
        std::ranges::count(scene.domain().rules, flag.symbol, &Rule::predicate) > 0;
    if (!is_derived && scene.domain().predicates[flag.symbol].parameters.empty())
      (choices.chance(50) ? effects.adds : effects.deletes).push_back(flag);
  }
  if (choices.chance(12)) {
    execution::World world(scene.example.task);
    Author(world, &event, choices, scene.policy).add_effects(event.start);
  }
}

}  // namespace

void add_process(Scene& scene) {
  Choices& choices = scene.choices;
  std::vector<Action>& all = scene.domain().processes;
  Action process = new_action("flow", all, scene);
  if (choices.chance(70)) process.start.precondition.push_back({new_switch(scene)});
  if (choices.chance(15)) require_some_condition(process, scene);
  for (Index left = choices.chance(30) ? 2 : 1; left > 0; --left) {
    process.continuous_effects.push_back(continuous_effect(scene, process));
  }
  const Index variables = count_of(process.parameters);
  // It starts at a value that others bring about, or stops at one that it brings about itself.
  if (!all.empty() || scene.domain().has_dynamics()) {
    const auto start =
        choices.chance(40) ? threshold_of(scene.moving_level(variables), scene) : std::nullopt;
    if (start) require(start->reached(choices.chance(50)), process, scene);
  }
  const ContinuousEffect own = process.continuous_effects.front();
  all.push_back(std::move(process));
  if (!own.variables.empty() || !choices.chance(45)) return;
  if (const auto stop = threshold_of(own.fluent, scene))
    require(stop->not_reached(choices.chance(50)), all.back(), scene);
}

void add_event(Scene& scene) {
  Choices& choices = scene.choices;
  Action event = new_action("ring", scene.domain().events, scene);
  const std::optional<Atom> cause = choices.chance(50) ? sign_of_event(scene) : std::nullopt;
  const std::optional<Threshold> threshold =
      !cause && choices.chance(85)
          ? threshold_of(scene.moving_level(count_of(event.parameters)), scene)
          : std::nullopt;
  if (threshold) {
    Formula comparison = threshold->reached(choices.chance(35));
    if (choices.chance(15)) std::get<Comparison>(comparison.node).op = Comparator::equal;
    require(std::move(comparison), event, scene);
  } else {
    event.start.precondition.push_back({cause ? *cause : new_switch(scene)});
  }
  if (choices.chance(10)) require_some_condition(event, scene);
  add_consequences(event, scene);

  enum End : std::uint8_t { once, again_and_again, never };
  const End end =
      choices.weighted<End>({{once, 12}, {again_and_again, threshold ? 6U : 0U}, {never, 1}});
  if (end == once) {
    Atom armed = scene.new_flag("armed", event.parameters.empty());
    if (!event.parameters.empty()) {
      scene.domain().predicates.back().parameters.push_back({variable_name(0)});
      for (Index object = 0; object < scene.problem().objects.size(); ++object) {
        if (object == 0 || choices.chance(40))
          scene.problem().initial.atoms.push_back({armed.symbol, {Term::object(object)}});
      }
      armed.arguments.push_back(Term::variable(0));
    }
    event.start.precondition.push_back({armed});
    event.start.effects.deletes.push_back(armed);
  } else if (end == again_and_again) {
    std::erase_if(event.start.effects.updates,
                  [&](const Update& each) { return each.fluent == threshold->level; });
    event.start.effects.updates.push_back(
        {Assignment::assign, threshold->level, literal_for(threshold->earlier)});
  }
  scene.domain().events.push_back(std::move(event));
}

}  // namespace snapcheck::fuzz

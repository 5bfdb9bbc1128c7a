#include "fuzz/generate/dynamics.hpp"

#include "api/witness.hpp"
#include "execution/changeable.hpp"
#include "fuzz/generate/change.hpp"
#include "fuzz/generate/probe.hpp"
#include "fuzz/generate/vocabulary.hpp"
#include "support/limits.hpp"

namespace snapcheck::fuzz {
namespace {

using enum Feature;

constexpr Index most_repairs = 8;
constexpr Index spoiling_percent = 12;

Index new_level(const Scene& scene) {
  Choices& choices = scene.choices;
  const Index arity =
      scene.levels.empty() || !scene.has_few_objects() ? 0 : choices.one_of<Index>({0, 0, 1, 1, 2});
  std::vector<FluentValue>& values = scene.problem().initial.values;
  const std::size_t first = values.size();
  const Rational usual = choices.chance(50) ? choose_number(choices, scene.policy) : 0;
  const Index symbol = new_fluent("level", arity, usual, scene.task()).symbol;
  // Instances that start alike also reach a value at once.
  for (FluentValue& each : std::span(values).subspan(first)) {
    if (choices.chance(25)) each.value = choose_number(choices, scene.policy);
  }
  if (scene.policy.has(undefined_fluents) && choices.chance(10)) values.pop_back();
  return symbol;
}

void choose_levels(Scene& scene) {
  const Index discrete = count_of(scene.domain().functions);
  const auto suits = [&](Index symbol) {
    const std::vector<Variable>& parameters = scene.domain().functions[symbol].parameters;
    return !contains(scene.levels, symbol) &&
           parameters == plain_variables(0, count_of(parameters)) &&
           (parameters.empty() || (!scene.levels.empty() && scene.has_few_objects()));
  };
  const bool curves = scene.policy.has(nonlinear_change);
  for (Index left = scene.choices.between(curves ? 2 : 1, curves ? 4 : 3); left > 0; --left) {
    const Index shared = scene.choices.below(discrete);
    const bool shares = discrete > 0 && suits(shared) && scene.choices.chance(50);
    scene.levels.push_back(shares ? shared : new_level(scene));
  }
}

/// A step that lasts. If the plan has none, it gets one.
Step lasting_step(const Scene& scene) {
  std::vector<Step>& steps = scene.example.plan.steps;
  std::vector<Action>& actions = scene.domain().actions;
  SmallVector<const Step*, 8> found;
  for (const Step& step : steps) {
    if (actions[step.action].durative && (step.duration > 0 || scene.choices.chance(10)))
      found.push_back(&step);
  }
  if (!found.empty()) return *scene.choices.among(found);
  const Rational length = scene.policy.unit * scene.choices.between(1, 4);
  return add_empty_step("run", {}, scene.policy.origin, length, scene.example);
}

/// A snap action of the plan updates a level, or all instances of one.
void add_jump(const Scene& scene) {
  if (scene.example.plan.steps.empty()) return;
  Choices& choices = scene.choices;
  Action& action = scene.domain().actions[choices.among(scene.example.plan.steps).action];
  Snap& snap = action.durative && choices.chance(50) ? action.end : action.start;
  const Index scope = count_of(action.parameters);
  Update update = level_update(scene, scope);
  if (update.fluent.arguments.empty() || !scene.policy.has(quantified_effects))
    return snap.effects.updates.push_back(std::move(update));
  choices.among(update.fluent.arguments) = Term::variable(scope);
  snap.conditional_effects.push_back(
      {plain_variables(scope, 1), {}, {}, {}, {.updates = {update}}});
}

/// The world runs until the plan ends, so this gives it time to play out.
void prolong(const Scene& scene) {
  Rational end = 0;
  for (const Step& step : scene.example.plan.steps) end = std::max(end, step.end());
  end += scene.policy.unit * Rational(scene.choices.between(1, 6), 2);
  if (scene.policy.has(end_marker)) {
    scene.example.plan.end = end;
  } else if (scene.policy.allows(instantaneous_steps) && scene.choices.chance(50)) {
    add_empty_step("finish", {}, end, std::nullopt, scene.example);
  }
}

/// Drops what the culprit comes down to in the state where it shows. Returns false if it cannot.
bool drop(const Culprit& culprit, execution::World& world, const Plan& plan, Domain& domain) {
  const auto action_of = [&](Index step) -> Action& {
    return domain.actions[plan.steps[step].action];
  };
  const auto snap_of = [&](const execution::Event& event) -> Snap& {
    Action& action = action_of(event.source);
    return event.role == execution::Event::Role::end ? action.end : action.start;
  };
  const auto drop_unmet = [&](Condition& condition, Index step) {
    execution::Scope scope{plan.steps[step].arguments};
    return std::erase_if(condition,
                         [&](const Formula& part) { return !world.test(part, scope).surely; }) > 0;
  };
  return match(
      culprit.part,
      [&](const Culprit::Precondition& unmet) {
        return drop_unmet(snap_of(unmet.event).precondition, unmet.event.source);
      },
      [&](const Culprit::Invariant& unmet) {
        return drop_unmet(action_of(unmet.step).invariant, unmet.step);
      },
      [&](const Culprit::Duration& unmet) {
        return std::erase(snap_of(unmet.event).bounds, *unmet.bound) > 0;
      },
      [](const auto&) { return false; });
}

}  // namespace

bool Scene::has_few_objects() const { return problem().objects.size() <= few_objects; }

Fluent Scene::level(Index variables, Index count) const {
  Fluent result{levels[choices.below(std::min(count, count_of(levels)))]};
  const std::size_t arity = domain().functions[result.symbol].parameters.size();
  const std::size_t terms = variables + domain().constants.size();
  if (arity > 0 && terms == 0) return {levels.front()};
  while (result.arguments.size() < arity) {
    const Index term = choices.below(terms);
    result.arguments.push_back(term < variables ? Term::variable(term)
                                                : Term::object(term - variables));
  }
  return result;
}

Fluent Scene::moving_level(Index variables) const {
  const std::vector<bool> has_rate = execution::continuous_functions(domain());
  Fluent result = level(variables);
  for (int tries = 0; tries < 3 && !has_rate[result.symbol]; ++tries) result = level(variables);
  return result;
}

void Scene::attempt(const std::function<void()>& change) {
  if (!is_valid) return;
  Case before = example;
  const std::size_t cues_before = cues.size();
  try {
    change();
    if (mend(example)) return;
    is_valid = !choices.chance(spoiling_percent);
  } catch (const LimitExceeded&) {
    is_valid = true;
  }
  if (!is_valid) return;
  example = std::move(before);
  cues.resize(cues_before);
}

bool mend(Case& example) {
  for (Index repairs = 0; !check_pace(example.task, example.plan); ++repairs) {
    // The run must not see its own task change.
    Domain mended = example.task.domain;
    bool has_dropped = false;
    const auto on_failure = [&](const Culprit& culprit, execution::World& world) {
      has_dropped = drop(culprit, world, example.plan, mended);
    };
    follow(example.task, example.plan, {}, Witness{{}, on_failure, [](const auto&, auto&) {}});
    if (!has_dropped || repairs == most_repairs) return false;
    example.task.domain = std::move(mended);
  }
  return true;
}

void add_dynamics(Case& example, Choices& choices, const Policy& policy) {
  // Random conditions and effects are to meet the levels.
  Policy numeric = policy;
  numeric.numeric_percent = std::max<Index>(policy.numeric_percent, 25);
  Scene scene{example, choices, numeric};
  scene.first_flag = count_of(scene.domain().predicates);
  choose_levels(scene);
  prolong(scene);
  const auto repeat = [&](bool is_wanted, Index most, const std::function<void()>& change) {
    for (Index left = is_wanted ? choices.between(1, most) : 0; left > 0; --left)
      scene.attempt(change);
  };
  repeat(policy.has(continuous_effects), 3, [&] {
    const Step step = lasting_step(scene);
    add_rates(scene.domain().actions[step.action], step.end() - step.start, scene);
  });
  repeat(choices.chance(45), 1, [&] { add_jump(scene); });
  repeat(policy.has(processes), 3, [&] { add_process(scene); });
  repeat(policy.has(events), 3, [&] { add_event(scene); });
  // This one may have an event for its cue.
  repeat(policy.has(processes) && policy.has(events) && choices.chance(50), 1,
         [&] { add_process(scene); });
  repeat(choices.chance(70), 2, [&] { bound_level(example, choices, policy); });
  if (policy.has(metric) && choices.chance(60)) {
    std::optional<Metric>& cost = scene.problem().metric;
    const Expression level{scene.moving_level(0)};
    cost = {true, cost ? arithmetic(Operator::add, cost->value, level) : level};
  }
}

}  // namespace snapcheck::fuzz

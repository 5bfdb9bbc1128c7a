// What is wrong for a moment only, and is gone when a validator next looks.

#include "fuzz/generate/author.hpp"
#include "fuzz/generate/change.hpp"
#include "fuzz/generate/lift.hpp"
#include "fuzz/generate/stage.hpp"

namespace snapcheck::fuzz {
namespace {

using enum Feature;
using enum Comparator;

/// Adds an event that fires once, unless it is to fail: then it fires again, needs an unknown
/// value, or clashes with another. Returns the atom that it adds.
Atom add_event_on(Condition cue, const Effects& effects, bool fails, const Stage& stage) {
  enum Flaw : std::uint8_t { none, fires_again, unknown_amount, rival };
  const Flaw flaw = stage.choices.weighted<Flaw>(
      {{none, fails ? 0U : 1U},
       {fires_again, fails ? 1U : 0U},
       {unknown_amount, fails && stage.policy.allows(undefined_fluents) ? 1U : 0U},
       {rival, fails ? 1U : 0U}});
  const Atom armed = stage.flag("armed", true);
  const Atom rung = stage.flag("rung", false);
  stage.insert(cue, {armed});
  Effects& own = stage.event(cue).start.effects = effects;
  own.adds.push_back(rung);
  if (flaw != fires_again) own.deletes.push_back(armed);
  if (flaw == unknown_amount)
    own.updates.push_back({Assignment::increase, stage.fluent("blank", {}), {Rational(1)}});
  if (flaw == rival) stage.event(cue).start.effects.deletes.push_back(armed);
  return rung;
}

/// In any of the places where a formula must hold at every instant.
void demand_throughout(Formula formula, Action& action, const Stage& stage) {
  Task& task = stage.example.task;
  if (stage.policy.allows(constraints) && stage.choices.chance(30)) {
    stage.insert(task.problem.constraints.hard, {.p = {std::move(formula)}});
    return;
  }
  Policy any_place = stage.policy;
  any_place.chosen = any_place.allowed;
  // One that holds is looked at first.
  for (Index left = stage.choices.below(3); left > 0; --left)
    demand_over_all({stage.flag("ever", true)}, action, task, stage.choices, any_place);
  demand_over_all(std::move(formula), action, task, stage.choices, any_place);
}

Formula unknown_formula(const Stage& stage) {
  const auto op = static_cast<Comparator>(stage.choices.below(5));
  Expression unknown{stage.fluent("blank", {})};
  // Any number in its place would give 0.
  if (stage.choices.chance(35)) {
    const bool subtracts = stage.choices.chance(25);
    Expression other = subtracts ? unknown : Expression{stage.fluent("nought", 0)};
    if (stage.choices.chance(30)) std::swap(other, unknown);
    unknown = arithmetic(subtracts ? Operator::subtract : Operator::multiply, other, unknown);
  }
  Formula formula{Comparison{op, unknown, {Rational(0)}}};
  return stage.policy.has(negation) && stage.choices.chance(30) ? negated(formula) : formula;
}

/// One of its formulas is unknown. The other is constant, and may seem to settle it.
Constraint unknown_constraint(const Rational& time, const Stage& stage) {
  Choices& choices = stage.choices;
  const Index kinds =
      stage.policy.has(deadlines) ? modalities : static_cast<Index>(Modality::within);
  Constraint result{stage.policy.allows(operators_beyond_always)
                        ? static_cast<Modality>(choices.below(kinds))
                        : Modality::always};
  if (times_in(result.op) > 0) result.u = time;
  if (times_in(result.op) > 1) result.v = time + choices.below(2);
  result.p = {unknown_formula(stage)};
  if (!is_binary(result.op)) return result;
  result.q = {{stage.flag("known", choices.chance(30))}};
  if (choices.chance(70)) std::swap(result.p, result.q);
  return result;
}

}  // namespace

bool stage_instant(Case& example, Choices& choices, const Policy& policy) {
  if (!policy.allows(continuous_effects) || !policy.allows(events)) return false;
  const Stage stage{example, choices, policy};
  const Rational start = stage.some_time();
  const Fluent level = stage.fluent("level", 0);
  const auto rate = choices.one_of<Rational>({1, -1, {3, 2}, {-3, 2}});
  // The level gets to the bound halfway through the step.
  const auto is = [&](Comparator op, const Rational& part = 1) {
    return Formula{
        Comparison{rate > 0 ? op : mirrored(op), {level}, literal_for(rate * policy.unit * part)}};
  };
  enum Culprit : std::uint8_t { none, passed, in_band, crossed, touched, first_event, next_event };
  const auto culprit = choices.weighted<Culprit>({{none, 1},
                                                  {passed, policy.allows(negation) ? 3U : 0U},
                                                  {in_band, policy.allows(disjunction) ? 2U : 0U},
                                                  {crossed, 3},
                                                  {touched, 3},
                                                  {first_event, 3},
                                                  {next_event, 2}});
  Action& motor = stage.step("drive", start, policy.unit * 2);
  motor.continuous_effects.push_back({.fluent = level, .rate = {rate}});
  const auto demand = [&](Formula formula) {
    demand_throughout(std::move(formula), motor, stage);
    return true;
  };
  if (culprit == passed) return demand(negated(is(equal)));
  if (culprit == in_band)
    return demand({Compound{Connective::disjunction, {is(at_most), is(at_least, {5, 4})}}});
  if (culprit == crossed) return demand(is(at_most));
  if (culprit == touched) demand(is(less));

  const Effects reset{.updates = {{Assignment::assign, level, {-rate}}}};
  const bool step_resets = choices.chance(35);
  if (step_resets) {
    const auto length =
        policy.allows(instantaneous_steps) ? std::nullopt : std::optional(policy.unit);
    stage.step("reset", start + policy.unit, length).start.effects = reset;
  }
  const Formula cue = is(choices.one_of({equal, equal, at_least, greater, greater}));
  const Atom rung = add_event_on({cue}, culprit == touched && !step_resets ? reset : Effects{},
                                 culprit == first_event, stage);
  if (culprit == next_event || choices.chance(30))
    add_event_on({{rung}, is(choices.one_of({equal, at_most}))}, {}, culprit == next_event, stage);
  return true;
}

bool stage_unknown(Case& example, Choices& choices, const Policy& policy) {
  if (!policy.allows(numeric_fluents) || !policy.allows(undefined_fluents) ||
      !policy.allows(conditional_effects) || !policy.allows(effects_across_time))
    return false;
  const Stage stage{example, choices, policy};
  const Rational start = stage.some_time();
  if (policy.has(constraints) && choices.chance(60)) {
    stage.insert(example.task.problem.constraints.hard, unknown_constraint(start, stage));
    return true;
  }
  std::vector<ConditionalEffect> effects(choices.between(1, 3));
  const auto parts_of = [](ConditionalEffect& effect) {
    return std::array{&effect.at_start, &effect.over_all, &effect.condition};
  };
  for (ConditionalEffect& effect : effects) {
    effect.effects.adds.push_back(stage.flag("seen", false));
    for (Condition* part : parts_of(effect)) {
      if (choices.chance(70) || (part == &effect.condition && !effect.has_condition()))
        part->push_back({stage.flag("known", choices.chance(50))});
    }
  }
  const Index when = choices.below(3);
  *parts_of(choices.among(effects)).at(when) = {unknown_formula(stage)};
  Action& action = stage.step("ask", start, policy.unit);
  if (policy.allows(preferences) && choices.chance(30)) {
    for (ConditionalEffect& effect : effects) {
      Preference wish{"probed"};
      const Condition& part = *parts_of(effect).at(when);
      *std::array{&wish.at_start, &wish.over_all, &wish.at_end}.at(when) = part;
      if (!part.empty()) action.preferences.push_back(std::move(wish));
    }
  } else {
    action.end.conditional_effects = std::move(effects);
  }
  return true;
}

bool ask_for_unknown(Case& example, Choices& choices, const Policy& policy) {
  if (!policy.allows(numeric_fluents) || !policy.allows(undefined_fluents)) return false;
  const Stage stage{example, choices, policy};
  stage.insert(example.task.problem.goal, unknown_formula(stage));
  return true;
}

}  // namespace snapcheck::fuzz

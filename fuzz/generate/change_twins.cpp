// Two simultaneous steps of actions that are the same, or differ in one part.

#include "fuzz/generate/change.hpp"
#include "fuzz/generate/probe.hpp"
#include "fuzz/generate/stage.hpp"
#include "fuzz/generate/vocabulary.hpp"

namespace snapcheck::fuzz {
namespace {

using enum Feature;

/// Gives the action one part of any kind, which makes no plan fail.
void add_part(Action& action, const Stage& stage) {
  Choices& choices = stage.choices;
  const auto weight = [&](Feature feature) { return stage.policy.allows(feature) ? 1U : 0U; };
  const Index lasts = action.durative ? 1 : 0;
  Snap& snap = action.durative && choices.chance(30) ? action.end : action.start;
  const Atom flag = stage.flag("own", true);
  enum Kind : std::uint8_t { add, remove, need, update, when, later, for_all, wish, rate, cue };
  switch (choices.weighted<Kind>(
      {{add, 2},
       {remove, 1},
       {need, 1},
       {update, weight(numeric_fluents)},
       {when, weight(conditional_effects)},
       {later, 3 * lasts * weight(conditional_effects)},
       {for_all, stage.may_quantify() ? weight(quantified_effects) : 0},
       {wish, stage.policy.has(preferences) ? 4U : 0U},
       {rate, stage.policy.has(continuous_effects) ? 5 * lasts * weight(numeric_fluents) : 0},
       {cue, stage.policy.has(events) ? 10U : 0U}})) {
    case add: return snap.effects.adds.push_back(flag);
    case remove: return snap.effects.deletes.push_back(flag);
    case need: return snap.precondition.push_back({flag});
    case update:
      return snap.effects.updates.push_back(
          {Assignment::increase, stage.fluent("tally", 0), {Rational(1)}});
    case when:
      return snap.conditional_effects.push_back(
          {{}, {}, {}, {{flag}}, {.adds = {stage.flag("seen", false)}}});
    case later: {
      ConditionalEffect effect{{}, {}, {}, {}, {.adds = {stage.flag("seen", false)}}};
      const bool remembers = stage.policy.allows(effects_across_time) && choices.chance(50);
      (remembers ? effect.at_start : effect.condition).push_back({flag});
      return action.end.conditional_effects.push_back(std::move(effect));
    }
    case for_all:
      return snap.conditional_effects.push_back(
          {plain_variables(count_of(action.parameters), 1), {}, {}, {}, {.adds = {flag}}});
    case wish: {
      Preference& preference = action.preferences.emplace_back(Preference{"probed"});
      return (&snap == &action.end ? preference.at_end : preference.at_start).push_back({flag});
    }
    case rate:
      return action.continuous_effects.push_back(
          {.fluent = stage.fluent("level", 0), .rate = {Rational(1)}});
    default: {
      const Atom due = stage.flag("due", false);
      stage.event({{due}}).start.effects.deletes.push_back(due);
      snap.effects.adds.push_back(due);
    }
  }
}

/// Two true formulas that differ in a connective or an operand.
std::pair<Formula, Formula> near_formulas(const Stage& stage) {
  const Compound one{Connective::disjunction,
                     {{stage.flag("own", true)}, {stage.flag("own", true)}}};
  Compound other = one;
  if (stage.choices.chance(50)) {
    other.op = Connective::implication;
  } else {
    std::ranges::reverse(other.operands);
  }
  return {{one}, {other}};
}

/// A true quantified formula, and its expansion over parameters that stand for all objects.
std::pair<Formula, Formula> quantified_and_expanded(const Stage& stage) {
  Choices& choices = stage.choices;
  Problem& problem = stage.example.task.problem;
  const Index objects = count_of(problem.objects);
  SmallVector<Index, 2> symbols(choices.between(1, 2));
  for (Index& symbol : symbols) {
    symbol = new_flag("own", 1, stage.domain()).symbol;
    for (Index i = 0; i < objects; ++i)
      problem.initial.atoms.push_back({symbol, {Term::object(i)}});
  }
  const auto body_for = [&](Index variable) {
    Condition body;
    for (const Index symbol : symbols) body.push_back({Atom{symbol, {Term::variable(variable)}}});
    return body;
  };
  const bool is_forall = choices.chance(60);
  Formula quantified{Quantified{is_forall ? Quantifier::forall : Quantifier::exists,
                                plain_variables(objects, 1), body_for(objects)}};
  Compound expanded{is_forall ? Connective::conjunction : Connective::disjunction, {}};
  for (Index i = 0; i < objects; ++i) {
    Condition body = body_for(i);
    if (!is_forall && body.size() > 1) body = {{Compound{Connective::conjunction, body}}};
    append(expanded.operands, body);
  }
  if (is_forall && choices.chance(50))
    quantified = {Compound{Connective::conjunction, {quantified}}};
  return {{Compound{Connective::disjunction, {std::move(quantified)}}},
          {Compound{Connective::disjunction, {{std::move(expanded)}}}}};
}

}  // namespace

bool stage_twins(Case& example, Choices& choices, const Policy& policy) {
  const Stage stage{example, choices, policy};
  const Rational time = stage.some_time();
  const Index of_formulas = policy.allows(disjunction) ? 1 : 0;
  enum Difference : std::uint8_t { none, part, formula, wording };
  const auto difference =
      choices.weighted<Difference>({{none, 5},
                                    {part, 5},
                                    {formula, of_formulas},
                                    {wording, stage.may_quantify() ? 3 * of_formulas : 0}});
  Instance instance;
  for (Index i = 0; difference == wording && i < example.task.problem.objects.size(); ++i)
    instance.add(i, {object_type});
  const bool lasts = choose_to_last(choices, policy, 60);
  Step step = add_empty_step("twin", instance, time,
                             lasts ? std::optional(policy.unit) : std::nullopt, example);

  std::vector<Action>& actions = stage.domain().actions;
  Action& one = actions.back();
  if (difference != none || choices.chance(75)) {
    // There is only one of it, and both take it.
    const Atom token = stage.flag("free", true);
    one.start.precondition.push_back({token});
    one.start.effects.deletes.push_back(token);
  }
  if (difference == none) add_part(one, stage);
  Action other = one;
  other.name = fresh_name("twin", actions);
  if (difference == part) add_part(choices.chance(50) ? one : other, stage);
  if (difference == formula || difference == wording) {
    auto [first, second] = (difference == formula ? near_formulas : quantified_and_expanded)(stage);
    one.start.precondition.push_back(std::move(first));
    other.start.precondition.push_back(std::move(second));
  }
  step.action = count_of(actions);
  actions.push_back(std::move(other));
  stage.insert(example.plan.steps, std::move(step));
  return true;
}

}  // namespace snapcheck::fuzz

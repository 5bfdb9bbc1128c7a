// Random edits, which take a problem off the paths that legs and traps have trodden.

#include "fuzz/problems/scribe.hpp"
#include "pddl/walk.hpp"

namespace snapcheck::fuzz {
namespace {

bool add_condition(Draft& draft) {
  const Index step = draft.any_step();
  const Moment moment = draft.any_moment();
  const auto formula = Scribe(draft, step, moment).formula(true, draft.choices.below(3));
  if (formula) conjoin(draft.condition_of(draft.steps()[step].action, moment), *formula);
  return formula.has_value();
}

bool add_goal(Draft& draft) {
  const auto formula = Scribe(draft).formula(true, draft.choices.below(3));
  if (formula) conjoin(draft.goal(), *formula);
  return formula.has_value();
}

/// The goal states what has become of something that the effects write, so that they matter.
void make_matter(Draft& draft, const Effects& effects) {
  Simulation simulation(draft.problem.task, draft.problem.plan);
  simulation.run_until({});
  const ReachedState last = simulation.world().state();
  Condition facts;
  for (const auto& [fluent, value] : last.values) {
    if (effects.updates.empty() || fluent.symbol != effects.updates.front().fluent.symbol ||
        !value.rational().is_decimal())
      continue;
    facts.push_back(compared(
        fluent,
        draft.choices.one_of({Comparator::at_least, Comparator::at_most, Comparator::equal}),
        value.rational()));
  }
  for_each<Atom>(effects, [&](const Atom& written) {
    for (const Atom& atom : last.atoms) {
      if (atom.symbol == written.symbol) facts.push_back({atom});
    }
  });
  if (facts.empty()) return;
  const Formula& fact = draft.choices.among(facts);
  if (!contains(draft.goal(), fact)) draft.goal().push_back(fact);
}

bool add_effect(Draft& draft) {
  const Index step = draft.any_step();
  const Moment edge = draft.any_edge();
  const std::optional<Effects> added = Scribe(draft, step, edge).effect();
  if (!added) return false;
  Effects& effects = draft.snap_of(draft.steps()[step].action, edge).effects;
  append(effects.adds, added->adds);
  append(effects.deletes, added->deletes);
  append(effects.updates, added->updates);
  if (draft.choices.chance(60)) make_matter(draft, *added);
  return true;
}

bool add_conditional_effect(Draft& draft) {
  const Index step = draft.any_step();
  const Index action = draft.steps()[step].action;
  const Moment edge = draft.any_edge();
  std::optional<ConditionalEffect> added = Scribe(draft, step, edge).conditional_effect();
  if (!added) return false;
  if (edge == Moment::end && draft.action(action).durative && draft.choices.chance(20))
    std::swap(added->condition, added->at_start);
  draft.snap_of(action, edge).conditional_effects.push_back(*added);
  if (draft.choices.chance(60)) make_matter(draft, added->effects);
  return true;
}

/// Writes a constant duration in another way, or as a range.
bool vary_duration(Draft& draft) {
  const Index step = draft.any_step();
  const std::optional<Rational> duration = draft.steps()[step].duration;
  if (!duration) return false;
  std::vector<DurationBound>& bounds = draft.action(draft.steps()[step].action).start.bounds;
  if (!draft.language.has(Feature::numeric_fluents) || draft.choices.chance(30)) {
    const Rational least = draft.choices.chance(50) ? *duration : std::min(draft.unit(), *duration);
    bounds = {{Comparator::at_least, {least}},
              {Comparator::at_most, {*duration + draft.choices.below(2)}}};
    return true;
  }
  Scribe scribe(draft, step, Moment::start);
  const std::optional<Expression> part = scribe.expression(1);
  const std::optional<Rational> value = part ? scribe.value_of(*part) : std::nullopt;
  if (value && value->is_decimal() && *value <= *duration && draft.choices.chance(60)) {
    bounds = {{Comparator::equal, {Arithmetic{Operator::add, {*part, {*duration - *value}}}}}};
    return true;
  }
  // Planners round such a duration, which makes the step a little shorter here.
  const Rational speed = draft.choices.between(3, 7);
  const Rational length = (*duration * speed).floor() - draft.choices.below(2);
  bounds = {{Comparator::equal,
             {Arithmetic{Operator::divide, {{draft.add_number("length", length)}, {speed}}}}}};
  for (Step& each : draft.steps()) {
    if (each.action == draft.steps()[step].action) each.duration = length / speed;
  }
  return true;
}

/// Gives a part of a step's condition a name of its own, with a rule.
bool derive(Draft& draft) {
  const Index action = draft.steps()[draft.any_step()].action;
  Condition& condition = draft.condition_of(action, draft.any_moment());
  if (!draft.language.has(Feature::derived_predicates) || condition.empty()) return false;
  Formula& part = draft.choices.among(condition);
  // Few planners take numbers in a rule.
  if (std::holds_alternative<Comparison>(part.node) && draft.choices.chance(80)) return false;
  const std::vector<Variable>& parameters = draft.action(action).parameters;
  Rule rule{draft.add_predicate("ready", parameters), parameters};
  const Formula head{Atom{rule.predicate, variables_up_to(parameters.size())}};
  const bool is_negative = draft.language.has(Feature::negation) && draft.choices.chance(30);
  conjoin(rule.body, is_negative ? negated(part) : part);
  part = is_negative ? negated(head) : head;
  draft.domain().rules.push_back(rule);
  if (draft.choices.chance(25)) {
    // Under the least fixed point, a rule that needs its own head adds nothing.
    rule.body = {head};
    draft.domain().rules.push_back(rule);
  }
  return true;
}

}  // namespace

void add_details(Draft& draft) {
  using Edit = bool (*)(Draft&);
  const Index weight_of_durations = draft.is_temporal() ? 3 : 0;
  for (Index left = draft.choices.between(1, 6); left > 0; --left) {
    const Edit edit = draft.choices.weighted<Edit>({{add_condition, 4},
                                                    {add_goal, 1},
                                                    {add_effect, 4},
                                                    {add_conditional_effect, 3},
                                                    {vary_duration, weight_of_durations}});
    draft.attempt([&] { return edit(draft); });
  }
}

void add_rules(Draft& draft) {
  for (Index left = draft.choices.below(12); left > 9; --left)
    draft.attempt([&] { return derive(draft); });
}

}  // namespace snapcheck::fuzz

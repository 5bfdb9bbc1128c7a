// The traps that are about which steps to take, and in which order.

#include "fuzz/problems/scribe.hpp"

namespace snapcheck::fuzz {
namespace {

/// An action that wins the prize at once, and the known plan with its step in the place of the
/// last leg's.
std::pair<Index, Plan> add_shortcut(Draft& draft) {
  std::vector<Variable> parameters = draft.domain().predicates[draft.prize.symbol].parameters;
  const Atom prize{draft.prize.symbol, variables_up_to(parameters.size())};
  const Index shortcut = draft.add_action("cheat", std::move(parameters));
  draft.snap_of(shortcut, Moment::end).effects.adds.push_back(prize);
  Binding arguments;
  for (const Term term : draft.prize.arguments) arguments.push_back(term.index);
  Plan tempting = draft.problem.plan;
  tempting.steps.push_back(draft.next_step(shortcut, arguments));
  return {shortcut, tempting};
}

/// An errand takes away, or for a while lowers, what a step needs all through.
std::optional<Plan> spoiler(Draft& draft) {
  const Step victim = draft.steps()[draft.any_step()];
  const Index errand = draft.add_errand("spoil");
  const bool restores = draft.action(errand).durative && draft.choices.chance(50);
  Condition& needed = draft.condition_of(victim.action, Moment::over_all);
  Effects& first = draft.snap_of(errand, Moment::start).effects;
  Effects& last = draft.snap_of(errand, Moment::end).effects;
  if (draft.language.has(Feature::numeric_fluents) && draft.choices.chance(50)) {
    const Rational drop = draft.amount();
    const Fluent pressure = draft.add_number("pressure", drop + 1);
    needed.push_back(compared(pressure, Comparator::greater, 1));
    first.updates.push_back({Assignment::decrease, pressure, {drop}});
    if (restores) last.updates.push_back({Assignment::increase, pressure, {drop}});
  } else {
    const bool is_negative = draft.language.has(Feature::negation) && draft.choices.chance(30);
    const Atom flag = draft.add_flag(is_negative ? "shaking" : "steady", !is_negative);
    needed.push_back(is_negative ? negated({flag}) : Formula{flag});
    (is_negative ? first.adds : first.deletes).push_back(flag);
    if (restores) (is_negative ? last.deletes : last.adds).push_back(flag);
  }
  draft.append_step(errand);
  Plan hasty = draft.problem.plan;
  hasty.steps.back().start =
      victim.duration ? victim.start + *victim.duration / 2 : victim.start - draft.gap() / 2;
  return hasty;
}

/// Two errands of one length, whose starts or ends touch the same thing.
std::optional<Plan> clash(Draft& draft) {
  const Index left = draft.add_errand("push");
  const Index right = draft.add_errand("pull");
  if (draft.action(left).durative != draft.action(right).durative) return std::nullopt;
  draft.action(right).start.bounds = draft.action(left).start.bounds;
  const Moment edge = draft.any_edge();
  Snap& first = draft.snap_of(left, edge);
  Snap& second = draft.snap_of(right, edge);
  const bool reads = draft.choices.chance(50);
  if (draft.language.has(Feature::numeric_fluents) && draft.choices.chance(60)) {
    const Fluent dial = draft.add_number("dial", 1);
    const Assignment op = draft.choices.one_of({Assignment::assign, Assignment::increase});
    if (reads) first.precondition.push_back(compared(dial, Comparator::at_least, 1));
    if (!reads) first.effects.updates.push_back({Assignment::assign, dial, {draft.amount()}});
    second.effects.updates.push_back({op, dial, {draft.amount()}});
  } else {
    const Atom lever = draft.add_flag("lever", true);
    reads ? first.precondition.push_back({lever}) : first.effects.adds.push_back(lever);
    (reads && draft.choices.chance(40) ? second.effects.adds : second.effects.deletes)
        .push_back(lever);
  }
  draft.append_step(left);
  draft.append_step(right);
  Plan together = draft.problem.plan;
  together.steps.back().start = together.steps[together.steps.size() - 2].start;
  return together;
}

/// The known plan burns all the fuel, and a shortcut needs a little more than there is.
std::optional<Plan> resource(Draft& draft) {
  if (!draft.language.has(Feature::numeric_fluents)) return std::nullopt;
  const Fluent fuel = draft.add_number("fuel", 0);
  const auto burn = [&](Index action, Comparator op, const Rational& amount) {
    draft.condition_of(action, Moment::start).push_back(compared(fuel, op, amount));
    draft.snap_of(action, draft.any_edge())
        .effects.updates.push_back({Assignment::decrease, fuel, {amount}});
  };
  Rational total = 0;
  for (Index action = 0; action < draft.domain().actions.size(); ++action) {
    if (action > 0 && draft.choices.chance(30)) continue;
    const Rational amount = draft.amount();
    burn(action, Comparator::at_least, amount);
    total += amount * std::ranges::count(draft.steps(), action, &Step::action);
  }
  draft.initial().values.back().value = total;
  auto [shortcut, tempting] = add_shortcut(draft);
  const bool is_strict = draft.choices.chance(50);
  burn(shortcut, is_strict ? Comparator::greater : Comparator::at_least,
       is_strict ? total : total + draft.unit());
  return Plan{{tempting.steps.back()}};
}

/// A shortcut whose condition is false at first, often by little.
std::optional<Plan> locked_shortcut(Draft& draft) {
  auto [shortcut, tempting] = add_shortcut(draft);
  const Plan known = std::exchange(draft.problem.plan, {{tempting.steps.back()}});
  const std::optional<Formula> lock =
      Scribe(draft, 0, Moment::start).formula(false, draft.choices.below(3));
  Plan alone = std::exchange(draft.problem.plan, known);
  if (!lock) return std::nullopt;
  conjoin(draft.condition_of(shortcut, draft.any_moment()), *lock);
  return alone;
}

/// A shortcut that ruins another part of the goal for good.
std::optional<Plan> ruinous_shortcut(Draft& draft) {
  auto [shortcut, tempting] = add_shortcut(draft);
  const bool is_negative = draft.language.has(Feature::negation) && draft.choices.chance(40);
  const Atom flag = draft.add_flag(is_negative ? "broken" : "intact", !is_negative);
  draft.goal().push_back(is_negative ? negated({flag}) : Formula{flag});
  Snap& snap = draft.snap_of(shortcut, draft.any_edge());
  Effects* ruin = &snap.effects;
  if (draft.language.has(Feature::conditional_effects) && draft.choices.chance(60)) {
    ConditionalEffect& effect = snap.conditional_effects.emplace_back();
    effect.condition = {{draft.add_flag("fragile", true)}};
    ruin = &effect.effects;
  }
  (is_negative ? ruin->adds : ruin->deletes).push_back(flag);
  return tempting;
}

/// A shortcut that reads a fluent without a value.
std::optional<Plan> unpriced_shortcut(Draft& draft) {
  if (!draft.language.has(Feature::numeric_fluents)) return std::nullopt;
  auto [shortcut, tempting] = add_shortcut(draft);
  draft.condition_of(shortcut, Moment::start)
      .push_back(compared({draft.add_function("toll")}, Comparator::at_most, draft.amount()));
  return tempting;
}

}  // namespace

std::vector<Trap> order_traps() {
  return {{"spoiler", 30, spoiler},
          {"clash", 20, clash},
          {"resource", 50, resource},
          {"locked-shortcut", 25, locked_shortcut},
          {"ruinous-shortcut", 25, ruinous_shortcut},
          {"unpriced-shortcut", 3, unpriced_shortcut}};
}

}  // namespace snapcheck::fuzz

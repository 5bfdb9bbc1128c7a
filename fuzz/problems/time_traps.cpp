// The traps that are about when to take a step.

#include "fuzz/problems/draft.hpp"

namespace snapcheck::fuzz {
namespace {

/// The first time that the language can state, of those well after this one.
Rational soon_after(const Draft& draft, const Rational& time) {
  const Rational grain = draft.language.has(Demand::decimals) ? Rational(1, 20) : 1;
  return (((time + Rational(1, 10)) / grain).floor() + 1) * grain;
}

/// Makes a step need something that a timed literal gives or takes away at that time.
void gate(Draft& draft, Index step, Moment moment, const Rational& time, bool opens) {
  Condition& needed = draft.condition_of(draft.steps()[step].action, moment);
  Effects effect;
  if (draft.language.has(Feature::timed_fluents) && draft.language.has(Feature::numeric_fluents) &&
      draft.choices.chance(25)) {
    const Fluent light = draft.add_number("light", opens ? 0 : 1);
    needed.push_back(compared(light, Comparator::greater, 0));
    effect.updates.push_back({Assignment::assign, light, {Rational(opens ? 1 : 0)}});
  } else {
    const Atom open = draft.add_flag("open", !opens);
    needed.push_back({open});
    (opens ? effect.adds : effect.deletes).push_back(open);
  }
  draft.problem.task.problem.timed_literals.push_back({time, std::move(effect)});
}

/// A step must lie within another, and a twin of that one is a little too short.
std::optional<Plan> envelope(Draft& draft) {
  const Index inner = draft.any_step();
  const Step step = draft.steps()[inner];
  if (!draft.language.has(Demand::required_concurrency) || !step.duration) return std::nullopt;
  const Atom lit = draft.add_flag("lit");
  draft.condition_of(step.action, Moment::over_all).push_back({lit});
  const auto add_match = [&](const Rational& duration) {
    const Index match = draft.add_action("burn");
    draft.action(match).durative = true;
    set_duration(draft.action(match), duration);
    draft.snap_of(match, Moment::start).effects.adds.push_back(lit);
    draft.snap_of(match, Moment::end).effects.deletes.push_back(lit);
    return Step{match, {}, step.start, duration};
  };
  delay(draft.problem.plan, inner, Rational(1, 2));
  delay(draft.problem.plan, inner + 1, Rational(1, 2));
  Plan too_short = draft.problem.plan;
  if (*step.duration > draft.unit())
    too_short.steps.push_back(add_match(*step.duration - draft.unit()));
  draft.steps().insert(draft.steps().begin() + inner, add_match(*step.duration + 1));
  return too_short;
}

/// A step has to wait for a timed literal.
std::optional<Plan> window(Draft& draft) {
  if (!draft.language.has(Feature::timed_literals)) return std::nullopt;
  const Index step = draft.any_step();
  const Rational start = draft.steps()[step].start;
  const Rational opening = soon_after(draft, draft.steps()[step].end());
  Plan early = draft.problem.plan;
  delay(draft.problem.plan, step, opening + draft.gap() - start);
  gate(draft, step, draft.any_moment(), opening, true);
  return early;
}

/// The last step is only just in time, and a twin of the first, which needs less, is too slow.
std::optional<Plan> deadline(Draft& draft) {
  const Step first = draft.steps().front();
  if (!draft.language.has(Feature::timed_literals) || !first.duration) return std::nullopt;
  const Index last = count_of(draft.steps()) - 1;
  const Rational closing = soon_after(draft, draft.steps()[last].end());
  const Index twin = draft.add_action("dawdle");
  const std::string name = draft.action(twin).name;
  draft.action(twin) = draft.action(first.action);
  draft.action(twin).name = name;
  draft.action(twin).invariant.clear();
  // No planner can make up for more than the gaps and the rounding of the deadline.
  const Rational loss = (draft.gap() * count_of(draft.steps())).floor() + 2;
  set_duration(draft.action(twin), *first.duration + loss);
  gate(draft, last, draft.choices.one_of({Moment::over_all, Moment::end}), closing, false);
  Plan slow = draft.problem.plan;
  slow.steps.front() = {twin, first.arguments, first.start, *first.duration + loss};
  delay(slow, 1, loss);
  return slow;
}

/// A step drains a charge, which lasts only if it is topped up first.
std::optional<Plan> drain(Draft& draft) {
  const Step step = draft.steps()[draft.any_step()];
  if (!draft.language.has(Feature::continuous_effects) || !step.duration) return std::nullopt;
  const Rational rate = draft.amount();
  const Rational needed =
      rate * *step.duration * std::ranges::count(draft.steps(), step.action, &Step::action);
  const Fluent charge = draft.add_number("charge", needed - draft.unit());
  draft.action(step.action)
      .continuous_effects.push_back({.op = Assignment::decrease, .fluent = charge, .rate = {rate}});
  draft.condition_of(step.action, draft.choices.one_of({Moment::over_all, Moment::end}))
      .push_back(compared(charge, Comparator::at_least, 0));
  const Index top_up = draft.add_action("top-up");
  draft.condition_of(top_up, Moment::start)
      .push_back(compared(charge, Comparator::at_most, needed));
  draft.snap_of(top_up, Moment::end)
      .effects.updates.push_back({Assignment::increase, charge, {draft.amount()}});
  Plan flat = draft.problem.plan;
  Step added = draft.next_step(top_up);
  added.start = draft.gap();
  delay(draft.problem.plan, 0, added.end());
  draft.steps().insert(draft.steps().begin(), added);
  return flat;
}

}  // namespace

std::vector<Trap> time_traps() {
  return {{"drain", 25, drain},
          {"world", 25, set_world_going},
          {"envelope", 12, envelope},
          {"window", 20, window},
          {"deadline", 35, deadline}};
}

}  // namespace snapcheck::fuzz

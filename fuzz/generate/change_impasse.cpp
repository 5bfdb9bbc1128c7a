// Dynamics at the edge of what the rules can follow.

#include "fuzz/generate/author.hpp"
#include "fuzz/generate/change.hpp"
#include "fuzz/generate/stage.hpp"
#include "fuzz/generate/vocabulary.hpp"

namespace snapcheck::fuzz {
namespace {

using enum Feature;
using enum Comparator;

using Rates = std::vector<ContinuousEffect>;

/// Where the new levels begin.
constexpr int mark = 2;
/// The work of following a knot grows with the time.
constexpr int longest_knot = 5;

Formula compare(Comparator op, const Fluent& level, int bound = mark) {
  return {Comparison{op, {level}, {Rational(bound)}}};
}

/// The part itself, or as any operand of a sum or a product.
Expression somewhere_in_a_term(Expression part, Choices& choices) {
  if (choices.chance(35)) return part;
  const auto op = static_cast<Operator>(choices.below(3));
  const Expression other{Rational(3)};
  return choices.chance(50) ? arithmetic(op, part, other) : arithmetic(op, other, part);
}

/// Rates that have no polynomial solution: a ring of levels that drive each other, or a division by
/// one that moves. Or they have more than one: a level rises by the root of its rise. They stand in
/// any order, at times with one that does no harm.
Rates knot(const Stage& stage) {
  Choices& choices = stage.choices;
  Rates rates;
  const auto add = [&](Expression rate) {
    rates.push_back({.fluent = stage.fluent("level", mark), .rate = std::move(rate)});
  };
  const Expression one{Rational(1)};
  add(one);
  if (stage.policy.allows(elementary_functions) && choices.chance(60)) {
    const Expression rise =
        arithmetic(Operator::subtract, Expression{rates.back().fluent}, Expression{Rational(mark)});
    rates.back().rate = arithmetic(Operator::sqrt, rise);
  } else if (choices.chance(35)) {
    add(somewhere_in_a_term(arithmetic(Operator::divide, one, Expression{rates.back().fluent}),
                            choices));
  } else {
    for (Index more = choices.below(3); more > 0; --more) add({rates.back().fluent});
    rates.front().rate = somewhere_in_a_term({rates.back().fluent}, choices);
  }
  if (choices.chance(30)) add(one);
  for (std::size_t i = 1; i < rates.size(); ++i) std::swap(rates[i], rates[choices.below(i + 1)]);
  return rates;
}

/// A comparison that is false: by a margin, or with its two sides equal.
Formula missed(const Fluent& level, Choices& choices) {
  if (choices.chance(30)) return compare(choices.one_of({less, greater}), level);
  const auto op = static_cast<Comparator>(choices.below(5));
  return compare(op, level, op < equal ? mark - 1 : mark + 1);
}

/// A part of an invariant that does not hold as the levels begin to move. Of some, that settles
/// what they are just after.
Formula unmet_part(const Fluent& moving, const Stage& stage) {
  Choices& choices = stage.choices;
  enum Kind : std::uint8_t { on_moving, on_still, on_unknown, atom, in_connective };
  Formula part;
  switch (choices.weighted<Kind>({{on_moving, 9},
                                  {on_still, 2},
                                  {on_unknown, stage.policy.allows(undefined_fluents) ? 3U : 0U},
                                  {atom, 1},
                                  {in_connective, stage.policy.allows(negation) ? 2U : 0U}})) {
    case on_moving: part = missed(moving, choices); break;
    case on_still: part = missed(stage.fluent("still", mark), choices); break;
    case on_unknown: part = compare(at_least, stage.fluent("blank", std::nullopt)); break;
    case atom: part = {stage.flag("never", false)}; break;
    default: part = negated(compare(equal, moving));
  }
  if (!stage.may_quantify() || !choices.chance(25)) return part;
  return {Quantified{Quantifier::forall, plain_variables(0, 1), {std::move(part)}}};
}

/// Adds a step with that part in its invariant, and perhaps one that holds.
void add_watcher(Formula part, const Rational& start, const Rational& length, const Fluent& moving,
                 const Stage& stage) {
  Condition invariant{std::move(part)};
  if (stage.choices.chance(50)) {
    stage.insert(invariant, stage.choices.chance(50) ? compare(greater, moving, 0)
                                                     : Formula{stage.flag("ever", true)});
  }
  stage.step("watch", start, length).invariant = std::move(invariant);
}

/// It runs on one side of the mark, or on it, and mostly drives that level the other way.
Action process_on_edge(const Atom& live, std::span<const Fluent> levels, const Stage& stage) {
  Choices& choices = stage.choices;
  Action process;
  process.name = fresh_name("flow", stage.domain().processes);
  const Fluent& level = choices.among(levels);
  const Comparator op =
      choices.one_of({at_most, at_least, at_most, at_least, less, greater, equal});
  process.start.precondition = {{live}, compare(op, level)};
  if (choices.chance(45)) {
    const Comparator other = choices.one_of({at_most, at_least, equal, at_most, at_least, greater});
    process.start.precondition.push_back(compare(other, choices.among(levels)));
  }
  const bool undoes = choices.chance(70);
  process.continuous_effects.push_back({.op = (undoes ? op < equal : choices.chance(50))
                                                  ? Assignment::increase
                                                  : Assignment::decrease,
                                        .fluent = undoes ? level : choices.among(levels),
                                        .rate = {Rational(choices.between(1, 2))}});
  return process;
}

}  // namespace

bool stage_impasse(Case& example, Choices& choices, const Policy& policy) {
  if (!policy.allows(continuous_effects) || !policy.allows(nonlinear_change) ||
      !policy.allows(feedback) || policy.unit > longest_knot)
    return false;
  const Stage stage{example, choices, policy};
  const Rational time = stage.some_time();
  const Rates rates = knot(stage);
  const Fluent& moving = choices.among(rates).fluent;
  const Atom calm = stage.flag("calm", true);
  Action& motor = stage.step("drive", time, policy.unit);
  motor.continuous_effects = rates;
  motor.start.effects.deletes.push_back(calm);

  if (choices.chance(20)) {
    motor.invariant.push_back(unmet_part(moving, stage));
    return true;
  }
  if (choices.chance(40)) add_watcher({stage.flag("ever", true)}, time, policy.unit, moving, stage);
  enum Watcher : std::uint8_t { begins, goes_on, has_no_length, comes_later, none };
  const auto watcher =
      choices.weighted<Watcher>({{begins, 14},
                                 {goes_on, time > 0 ? 3U : 0U},
                                 {has_no_length, policy.allows(zero_durations) ? 1U : 0U},
                                 {comes_later, 1},
                                 {none, 1}});
  if (watcher == goes_on) {
    add_watcher({calm}, 0, time + policy.unit, moving, stage);
  } else if (watcher != none) {
    add_watcher(unmet_part(moving, stage), watcher == comes_later ? time + policy.gap : time,
                watcher == has_no_length ? 0 : policy.unit, moving, stage);
  }
  return true;
}

bool stage_edge(Case& example, Choices& choices, const Policy& policy) {
  if (!policy.allows(processes)) return false;
  const Stage stage{example, choices, policy};
  const Rational time = stage.some_time();
  std::vector<Fluent> levels(choices.between(1, 3));
  for (Fluent& level : levels) level = stage.fluent("level", mark);
  const Atom live = stage.flag("live", false);
  Action& motor = stage.step("drive", time, policy.unit);
  motor.start.effects.adds.push_back(live);
  motor.end.effects.deletes.push_back(live);
  if (policy.allows(continuous_effects) && choices.chance(35)) {
    motor.continuous_effects.push_back(
        {.op = choices.one_of({Assignment::increase, Assignment::decrease}),
         .fluent = choices.among(levels),
         .rate = {Rational(1, 2)}});
  }
  for (Index left = choices.between(2, 4); left > 0; --left)
    stage.insert(stage.domain().processes, process_on_edge(live, levels, stage));
  return true;
}

}  // namespace snapcheck::fuzz

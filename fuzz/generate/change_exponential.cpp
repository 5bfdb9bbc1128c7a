// Values that are no polynomials. Their bounds are worked out from closed forms, and rounded to
// decimals at a margin, so that which side a value is on does not rest on the integrator.

#include "fuzz/generate/author.hpp"
#include "fuzz/generate/change.hpp"
#include "fuzz/generate/chart.hpp"
#include "fuzz/generate/stage.hpp"
#include "fuzz/generate/vocabulary.hpp"

namespace snapcheck::fuzz {
namespace {

using enum Feature;
using enum Comparator;
using enum Operator;

/// A level with the rate growth * (level - base).
struct Exponential {
  Rational first;
  Rational base;
  Rational growth;

  Real after(const Rational& time) const {
    return base + ((first - base) * applied(exp, growth * time, 0).value());
  }
  bool rises() const { return (first - base) * growth > 0; }

  /// In one of the ways in which people write it.
  Expression rate_of(const Fluent& level, Choices& choices) const {
    const Expression value{level};
    if (base == 0) return arithmetic(multiply, literal_for(growth), value);
    if (choices.chance(75))
      return arithmetic(multiply, literal_for(-growth),
                        arithmetic(subtract, literal_for(base), value));
    return arithmetic(subtract, literal_for(-growth * base),
                      arithmetic(multiply, literal_for(-growth), value));
  }
};

/// A decimal on either side of a value: by far, by a little more than tools tolerate, or by less.
Rational beside(const Real& value, Choices& choices, const Policy& policy) {
  const int zeros = policy.allows(tiny_gaps) ? choices.one_of({1, 1, 2, 2, 5}) : 1;
  return decimal_near(value) + (Rational::power_of_ten(-zeros) * choices.one_of({-2, 2}));
}

/// The rates go to a step, or to a process that runs along with it.
Action& add_driver(std::vector<ContinuousEffect> rates, const Rational& start,
                   const Rational& length, const Stage& stage) {
  const bool is_process = !stage.policy.allows(continuous_effects) ||
                          (stage.policy.has(processes) && stage.choices.chance(50));
  Action& step = stage.step("drive", start, length);
  if (!is_process) {
    step.continuous_effects = std::move(rates);
    return step;
  }
  const Atom live = stage.flag("live", false);
  step.start.effects.adds.push_back(live);
  step.end.effects.deletes.push_back(live);
  Action process;
  process.name = fresh_name("flow", stage.domain().processes);
  process.start.precondition = {{live}};
  process.continuous_effects = std::move(rates);
  stage.insert(stage.domain().processes, std::move(process));
  return step;
}

/// Rates for which no bound is worked out: a meter of the level, or a factor and a drain that grow
/// with the time. Returns the fluent to look at.
Fluent add_company(std::vector<ContinuousEffect>& rates, const Stage& stage) {
  Fluent level = rates.front().fluent;
  Fluent other = stage.fluent("meter", 1);
  const Assignment op = stage.choices.one_of({Assignment::increase, Assignment::decrease});
  if (stage.choices.chance(50)) {
    rates.push_back({.op = op, .fluent = other, .rate = {level}});
    return other;
  }
  rates.front().rate = arithmetic(multiply, Expression{other},
                                  arithmetic(subtract, literal_for(10), Expression{level}));
  rates.push_back({.fluent = other, .rate = literal_for(1)});
  rates.push_back({.op = op, .fluent = level, .rate = {other}});
  return level;
}

}  // namespace

bool stage_exponential(Case& example, Choices& choices, const Policy& policy) {
  if (!policy.allows(feedback) || !policy.allows(nonlinear_change) ||
      !(policy.allows(continuous_effects) || policy.has(processes))) {
    return false;
  }
  const Stage stage{example, choices, policy};
  const Rational start = stage.some_time();
  const Rational length = choices.one_of({1, 2, 3, 4, 12});
  Exponential curve{choices.one_of({1, 5, 8, 30}), choices.one_of({0, 0, 2, 10, 20}),
                    Rational(choices.one_of({-10, -5, -5, -2, -1, 1, 5}), 10)};
  const Fluent level = stage.fluent("level", curve.first);
  enum Use : std::uint8_t { invariant, at_end, event, cost };
  const auto use = choices.weighted<Use>({{invariant, 4},
                                          {at_end, 3},
                                          {event, policy.has(events) ? 5U : 0U},
                                          {cost, policy.allows(metric) ? 3U : 0U}});
  std::vector<ContinuousEffect> rates{{.fluent = level, .rate = curve.rate_of(level, choices)}};
  if (use == cost)
    example.task.problem.metric = {true, {choices.chance(70) ? add_company(rates, stage) : level}};
  if (use != cost && choices.chance(25)) {
    // A steady inflow moves the base.
    rates.push_back({.fluent = level, .rate = literal_for(2)});
    curve.base -= 2 / curve.growth;
  }
  Action& step = add_driver(std::move(rates), start, length, stage);
  const auto compared = [&](bool is_short_of_it, const Rational& time) {
    const Comparator op = is_short_of_it == curve.rises() ? choices.one_of({less, at_most})
                                                          : choices.one_of({greater, at_least});
    return Formula{
        Comparison{op, {level}, literal_for(beside(curve.after(time), choices, policy))}};
  };
  if (use == invariant)
    demand_over_all(compared(true, length), step, example.task, choices, policy);
  if (use == at_end) step.end.precondition.push_back(compared(choices.chance(50), length));
  if (use == event) {
    // The end of the step needs it to have fired, which it does half way, or just about then.
    const Atom armed = stage.flag("armed", true);
    const Atom rung = stage.flag("rung", false);
    step.end.precondition.push_back({rung});
    stage.event({{armed}, compared(false, length / choices.between(1, 2))}).start.effects = {
        .adds = {rung}, .deletes = {armed}};
  }
  return true;
}

bool stage_function(Case& example, Choices& choices, const Policy& policy) {
  if (!policy.allows(numeric_fluents) || policy.is_untimed) return false;
  const Stage stage{example, choices, policy};
  const Operator op =
      choices.one_of({power, Operator::abs, Operator::abs, sqrt, exp, log, sin, cos, tan});
  const Rational first(choices.one_of({-4, -1, -1, 0, 0, 1, 1, 2, 8, 18}), 2);
  const Rational exponent(choices.one_of({-3, -1, 1, 3}), 2);
  const Fluent level = stage.fluent("level", first);
  const Expression call = op == power ? arithmetic(op, Expression{level}, literal_for(exponent))
                                      : arithmetic(op, Expression{level});
  Action& step = stage.step("gauge", stage.some_time(), 1);
  const bool moves = policy.has(continuous_effects);
  const Rational rate = moves ? choices.one_of({-1, 1}) : 0;
  if (moves) step.continuous_effects.push_back({.fluent = level, .rate = literal_for(rate)});
  if (moves && policy.allows(nonlinear_change) && choices.chance(60)) {
    // The function is a rate. From a half, the level may come to its kink or the edge of its
    // domain.
    const Fluent total = stage.fluent("total", 0);
    stage.insert(step.continuous_effects, {.fluent = total, .rate = call});
    if (policy.allows(metric)) example.task.problem.metric = {true, {total}};
    return true;
  }
  const Real last = applied(op, first + rate, exponent).value_or(0);
  const Rational bound =
      last.is_rational() && choices.chance(50) ? last.rational() : beside(last, choices, policy);
  (choices.chance(50) ? step.invariant : step.end.precondition)
      .push_back({Comparison{static_cast<Comparator>(choices.below(5)), call, literal_for(bound)}});
  return true;
}

}  // namespace snapcheck::fuzz

#include "fuzz/generate/readings.hpp"

namespace snapcheck::fuzz {
namespace {

/// Strides of the unit end where steps do, but there must not be many.
Rational choose_time_step(const Family& family, const Rational& unit, Choices& choices) {
  constexpr std::int64_t most_strides = 40;
  Rational end = unit;
  for (const TimedLiteral& literal : family.task.problem.timed_literals)
    end = std::max(end, literal.time);
  for (const Plan& plan : family.plans) {
    end = std::max(end, plan.end.value_or(0));
    for (const Step& step : plan.steps) end = std::max(end, step.end());
  }
  const Rational step = unit * choices.one_of<Rational>({1, 1, 2, {1, 2}, {3, 2}});
  return end <= step * most_strides ? step : end / choices.between(1, 8);
}

}  // namespace

void choose_readings(Family& family, const Rational& unit, Choices& choices) {
  if (!family.other_options) return;
  Options& options = *family.other_options;
  options.hold_after = choices.one_of({HoldAfter::always, HoldAfter::sometime});
  if (!choices.chance(family.task.domain.has_dynamics() ? 60 : 25)) return;
  Discretisation& how = options.discretisation.emplace();
  how.step = choose_time_step(family, unit, choices);
  if (choices.chance(25)) return;
  using enum Turns;
  how.events = choices.one_of({together, one_round, each_once, until_none});
  how.processes = choices.one_of({together, one_round, each_once});
  how.event_times = choices.one_of({EventTimes::at_once, EventTimes::around_strides, EventTimes::after_strides});
  how.unknowns = choices.one_of({Unknowns::fail, Unknowns::spread, Unknowns::are_zero});
  how.nearness = choices.one_of<Rational>({0, 0, unit / 1000, unit});
  how.rounds = choices.chance(50);
  how.is_backwards = choices.chance(30);
}

}  // namespace snapcheck::fuzz

#include "fuzz/generate/readings.hpp"

#include "api/judge.hpp"
#include "api/readings.hpp"
#include "support/limits.hpp"

namespace snapcheck::fuzz {
namespace {

/// Strides of the unit end where steps do, but there must not be many.
Rational choose_time_step(const Family& family, const Rational& unit, Choices& choices) {
  constexpr std::int64_t most_strides = 40;
  Rational end = unit;
  for (const Plan& plan : family.plans) end = std::max(end, last_time_of(family.task, plan));
  const Rational step = unit * choices.one_of<Rational>({1, 1, 2, {1, 2}, {3, 2}});
  return end <= step * most_strides ? step : end / choices.between(1, 8);
}

bool needs_unknown_value(const Family& family) try {
  return judge(family.task, family.plans.front()).fails_as(FailureKind::undefined);
} catch (const LimitExceeded&) {
  return false;
}

Discretisation choose_approximations(const Rational& unit, Choices& choices) {
  Discretisation how;
  using enum Turns;
  how.events = choices.one_of({together, one_round, each_once, until_none});
  how.processes = choices.one_of({together, one_round, each_once});
  how.event_times =
      choices.one_of({EventTimes::at_once, EventTimes::around_strides, EventTimes::after_strides});
  how.unknowns = choices.one_of({Unknowns::fail, Unknowns::spread, Unknowns::are_zero});
  how.nearness = choices.one_of<Rational>({0, 0, unit / 1000, unit});
  how.rounds = choices.chance(50);
  how.is_backwards = choices.chance(30);
  return how;
}

}  // namespace

void choose_readings(Family& family, const Rational& unit, Choices& choices) {
  // Few plans can tell the readings of unknown values and of events apart, so those get more.
  const bool has_unknown = needs_unknown_value(family);
  const bool has_events = !family.task.domain.events.empty();
  if (!family.other_options && (has_unknown || (has_events && choices.chance(50))))
    family.other_options = {.epsilon = unit * choices.one_of<Rational>({0, {1, 1000}, 1, 10})};
  if (!family.other_options) return;

  Options& options = *family.other_options;
  options.hold_after = choices.one_of({HoldAfter::always, HoldAfter::sometime});
  if (!has_unknown && !choices.chance(family.task.domain.has_dynamics() ? 55 : 20)) return;
  Discretisation how = choices.chance(80) ? choose_approximations(unit, choices) : Discretisation{};
  if (has_unknown) how.unknowns = choices.chance(65) ? Unknowns::spread : Unknowns::are_zero;
  how.step = choose_time_step(family, unit, choices);
  options.discretisation = std::move(how);
}

}  // namespace snapcheck::fuzz

#include "api/conventions.hpp"

namespace snapcheck {

std::string_view planner_of(Conventions conventions) {
  constexpr std::array<std::string_view, 4> names{"no planner", "ENHSP", "Nyx", "UPMurphi"};
  return names.at(static_cast<std::size_t>(conventions));
}

Discretisation discretisation_of(Conventions conventions, const std::optional<Rational>& step) {
  switch (conventions) {
    case Conventions::enhsp:
      return {.step = step.value_or(1),
              .events = Turns::until_none,
              .event_times = EventTimes::around_strides,
              .unknowns = Unknowns::spread,
              .nearness = {1, 100'000},
              .rounds = true};
    case Conventions::nyx:
      return {.step = step.value_or(Rational(1, 10)),
              .events = Turns::one_round,
              .processes = Turns::one_round,
              .event_times = EventTimes::after_strides,
              .unknowns = Unknowns::are_zero,
              .nearness = {1, 20'000'000'000},
              .rounds = true};
    case Conventions::upmurphi:
      return {.step = step.value_or(Rational(1, 10)),
              .events = Turns::each_once,
              .processes = Turns::each_once,
              .event_times = EventTimes::around_strides,
              .rounds = true};
    default: return {.step = step.value_or(1)};
  }
}

void follow_conventions(Conventions conventions, const std::optional<Rational>& step,
                        Options& options) {
  if (conventions != Conventions::none) {
    options.same_time = SameTime::ordered;
    options.discretisation = discretisation_of(conventions, step);
  } else if (step) {
    options.discretisation = options.discretisation.value_or(Discretisation());
    options.discretisation->step = *step;
  }
}

Plan as_meant(Plan plan, Conventions conventions, const Rational& step) {
  if (conventions != Conventions::upmurphi || plan.steps.empty()) return plan;
  const Rational gap = std::min(step, Rational(1, 1000));
  Plan meant = plan;
  Rational delay = -gap;
  for (Step& each : meant.steps) {
    delay += gap;
    each.start -= delay;
    const Rational strides = each.start / step;
    if (each.duration || strides != strides.floor()) return plan;
  }
  if (meant.end) *meant.end -= delay;
  return meant;
}

}  // namespace snapcheck

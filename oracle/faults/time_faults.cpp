// Faults about when things happen, and when invariants hold.

#include <cmath>

#include "oracle/faults/planting.hpp"

namespace snapcheck::oracle {
namespace {

using namespace reference;

/// Keeps a step's invariant only in the intervals for which `keep(position, intervals)`.
Accepts invariants_where(bool (*keep)(std::ptrdiff_t, std::ptrdiff_t)) {
  return in_happenings([keep](Happenings& happenings, const GroundPlan& plan) {
    for (const GroundStep& step : plan.steps) {
      const auto has_it = [&](const Happening& happening) {
        return contains(happening.actions, &step.invariant);
      };
      const std::ptrdiff_t intervals = std::ranges::count_if(happenings, has_it);
      std::ptrdiff_t position = 0;
      for (Happening& happening : happenings) {
        if (has_it(happening) && !keep(position++, intervals)) {
          happening.actions.erase(std::ranges::find(happening.actions, &step.invariant));
        }
      }
    }
  });
}

void check_invariants_after_end(Happenings& happenings, const GroundPlan& plan) {
  for (const GroundStep& step : plan.steps) {
    if (step.start == step.end) continue;
    const auto next = std::ranges::upper_bound(happenings, step.end, {}, &Happening::time);
    insert_action(happenings, next == happenings.end() ? step.end + 1 : (step.end + next->time) / 2,
                  step.invariant);
  }
}

void also_require(SnapAction& snap, const GroundFormula& formula) {
  std::get<GroundFormula::Compound>(snap.precondition.node).operands.push_back(formula);
}

Accepts in_steps(void (*rewrite)(GroundStep&)) {
  return in_ground_plan(
      [rewrite](GroundPlan& plan) { std::ranges::for_each(plan.steps, rewrite); });
}

Accepts merging_within(const Rational& epsilon) {
  return in_ground_plan([epsilon](GroundPlan& plan) {
    const std::vector<Rational> times = time_points(plan);
    for (GroundStep& step : plan.steps) {
      for (Rational* time : {&step.start, &step.end}) {
        *time = *std::ranges::lower_bound(times, *time - epsilon);
      }
    }
  });
}

template <typename Float>
void round_times(GroundStep& step) {
  const auto start = static_cast<Float>(step.start.to_double());
  const auto duration = static_cast<Float>((step.end - step.start).to_double());
  if (!std::isfinite(start + duration)) return;
  step.start = Rational::from_double(start);
  step.end = Rational::from_double(start + duration);
}

/// Splits each happening: the ends of steps first, and then the rest.
void put_ends_first(Happenings& happenings, const GroundPlan& plan) {
  for (const GroundStep& step : plan.steps) {
    if (step.start == step.end) continue;
    const auto at_end = std::ranges::lower_bound(happenings, step.end, {}, &Happening::time);
    at_end->actions.erase(std::ranges::find(at_end->actions, &step.at_end));
    insert_action(happenings, step.end - Rational::power_of_ten(-40), step.at_end);
  }
}

void drop_late_literals(Case& example) {
  Rational makespan;
  for (const Step& step : example.plan.steps) {
    makespan = std::max(makespan, step.start + step.duration.value_or(0));
  }
  std::erase_if(example.task.problem.timed_literals,
                [&](const TimedLiteral& literal) { return literal.time > makespan; });
}

}  // namespace

std::vector<Fault> time_faults() {
  return {
      {"definition-5-as-printed",
       "an invariant holds for start < t < end, so not in the last interval",
       invariants_where([](auto position, auto intervals) { return position + 1 < intervals; })},
      {"invariant-skips-first-interval", "an invariant is not checked just after its start",
       invariants_where([](auto position, auto /*intervals*/) { return position > 0; })},
      {"invariant-only-at-edges",
       "an invariant is checked only just after its start and just before its end",
       invariants_where([](auto position, auto intervals) {
         return position == 0 || position + 1 == intervals;
       })},
      {"invariant-before-start", "an invariant must already hold before its start",
       in_steps(
           [](GroundStep& step) { also_require(step.at_start, step.invariant.precondition); })},
      {"invariant-after-end", "an invariant must still hold after its end",
       in_happenings(check_invariants_after_end)},
      {"invariant-interferes-at-end", "nothing at a step's end may change what its invariant reads",
       in_steps([](GroundStep& step) {
         if (step.start < step.end) also_require(step.at_end, step.invariant.precondition);
       })},
      {"invariant-of-zero-duration", "the invariant of a step of no duration is checked",
       in_steps([](GroundStep& step) {
         if (step.start == step.end) also_require(step.at_start, step.invariant.precondition);
       })},
      {"zero-duration-has-no-end", "the end of a step of no duration is lost",
       in_steps([](GroundStep& step) {
         if (step.start == step.end) step.at_end = {};
       })},
      {"times-as-doubles", "times are doubles", in_steps(round_times<double>)},
      {"times-as-floats", "times are floats", in_steps(round_times<float>)},
      {"events-merged-within-1e-4", "events at most 0.0001 apart are simultaneous",
       merging_within({1, 10'000})},
      {"events-merged-within-1e-12", "events at most 1e-12 apart are simultaneous",
       merging_within(Rational::power_of_ten(-12))},
      {"built-in-epsilon", "interfering snap actions must be 0.001 apart",
       with_options({.epsilon = {1, 1000}})},
      {"ends-before-starts", "at one time, ends happen before everything else",
       in_happenings(put_ends_first)},
      {"late-timed-literals-dropped", "timed literals after the last step do not apply",
       in_case(drop_late_literals)},
      {"timed-literals-come-early", "a timed literal applies just before its time",
       in_each<TimedLiteral>(
           [](TimedLiteral& literal) { literal.time -= Rational::power_of_ten(-40); })},
  };
}

}  // namespace snapcheck::oracle

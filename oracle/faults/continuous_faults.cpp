// Faults about continuous change.

#include "oracle/faults/planting.hpp"
#include "semantics/evaluate.hpp"

namespace snapcheck::oracle {
namespace {

using namespace reference;

using Shares = std::vector<Rational>;

Rational instant() { return Rational::power_of_ten(-40); }

/// Steps that require a formula, at those shares of each interval between two times.
std::vector<GroundStep> samples_of(const GroundFormula& formula, const Rational& from,
                                   const Rational& until, const Shares& shares,
                                   const GroundPlan& plan) {
  const std::vector<Rational> times = time_points(plan);
  std::vector<GroundStep> samples;
  for (std::size_t i = 0; i + 1 < times.size(); ++i) {
    if (times[i] < from || times[i] >= until) continue;
    for (const Rational& share : shares) {
      GroundStep& sample = samples.emplace_back();
      sample.start = sample.end = times[i] + ((times[i + 1] - times[i]) * share);
      sample.at_start.precondition = formula;
    }
  }
  return samples;
}

Accepts sampling_invariants(const Shares& shares) {
  return in_ground_plan([shares](GroundPlan& plan) {
    if (!plan.has_dynamics) return;
    std::vector<GroundStep> samples;
    for (GroundStep& step : plan.steps) {
      if (step.invariant.precondition == GroundFormula{}) continue;
      append(samples, samples_of(std::exchange(step.invariant.precondition, {}), step.start,
                                 step.end, shares, plan));
    }
    append(plan.steps, samples);
  });
}

void sample_always(GroundPlan& plan) {
  if (!plan.has_dynamics) return;
  std::vector<GroundStep> samples;
  for (GroundConstraint& constraint : plan.constraints) {
    if (constraint.op != Modality::always || constraint.instance != no_index) continue;
    constraint.op = Modality::at_end;
    append(samples, samples_of(constraint.p, 0, plan.end, {instant(), 1 - instant()}, plan));
    samples.emplace_back().at_start.precondition = constraint.p;
  }
  append(plan.steps, samples);
}

/// Makes the comparisons of invariants strict, or weak, where they read a fluent that can change.
Accepts invariants_taking(Comparator lower, Comparator upper) {
  return in_case([=](Case& example) {
    for (Action& action : example.task.domain.actions) {
      if (action.continuous_effects.empty()) continue;
      for_each<Comparison>(action.invariant, [&](Comparison& comparison) {
        if (comparison.op != Comparator::equal)
          comparison.op = comparison.op < Comparator::equal ? upper : lower;
      });
    }
  });
}

/// Gives each rate a fluent of its own, which its step's start sets.
void freeze_rates(GroundPlan& plan) {
  for (GroundStep& step : plan.steps) {
    for (GroundRate& rate : step.rates) {
      if (disjoint(fluents_read(rate.value), plan.continuous)) continue;
      const Index frozen = count_of(plan.fluents);
      plan.fluents.emplace_back();
      plan.initial.values.emplace_back();
      step.at_start.effects.updates.push_back(
          {Assignment::assign, frozen, std::exchange(rate.value, {GroundFluent{frozen}})});
    }
  }
}

void keep_first_rates(GroundPlan& plan) {
  for (GroundStep& step : plan.steps) {
    Set driven;
    std::erase_if(step.rates, [&](const GroundRate& rate) {
      const bool is_second = driven.contains(rate.fluent);
      driven.insert(rate.fluent);
      return is_second;
    });
  }
}

/// The whole change comes as one effect at the end.
void change_at_end(GroundPlan& plan) {
  for (GroundStep& step : plan.steps) {
    std::erase_if(step.rates, [&](const GroundRate& rate) {
      if (rate.memory != no_index || !fluents_read(rate.value).empty()) return false;
      const GroundExpression::Arithmetic total{Operator::multiply,
                                               {rate.value, {step.end - step.start}}};
      step.at_end.effects.updates.push_back({Assignment::increase, rate.fluent, {total}});
      return true;
    });
  }
}

void drop_quantified_rates(Action& action) {
  std::erase_if(action.continuous_effects,
                [](const ContinuousEffect& effect) { return !effect.variables.empty(); });
}

}  // namespace

std::vector<Fault> continuous_faults() {
  using enum Comparator;
  return {
      {"invariant-sampled-at-ends", "an invariant is tested only at the ends of each interval",
       sampling_invariants({instant(), 1 - instant()})},
      {"invariant-sampled-in-middle", "an invariant is tested only in the middle of each interval",
       sampling_invariants({{1, 2}})},
      {"invariant-sampled-five-times",
       "an invariant is tested at five even places in each interval",
       sampling_invariants({instant(), {1, 4}, {1, 2}, {3, 4}, 1 - instant()})},
      {"always-sampled-at-ends", "always is tested only at the ends of each interval",
       in_ground_plan(sample_always)},
      {"touching-is-allowed", "a changing value may touch a strict bound",
       invariants_taking(at_least, at_most)},
      {"touching-is-crossing", "a changing value may not touch a weak bound",
       invariants_taking(greater, less)},
      {"rates-frozen-at-start", "a rate keeps the value that it had at its step's start",
       in_ground_plan(freeze_rates)},
      {"rates-do-not-add", "a step gives a fluent only the first of its rates",
       in_ground_plan(keep_first_rates)},
      {"change-comes-at-end", "a constant rate is one effect at the step's end",
       in_ground_plan(change_at_end)},
      {"rate-condition-ignored", "a conditional rate is always active",
       in_each<ContinuousEffect>([](ContinuousEffect& effect) { effect.at_start.clear(); })},
      {"forall-rates-dropped", "a rate under a forall has no effect",
       in_each<Action>(drop_quantified_rates)},
  };
}

}  // namespace snapcheck::oracle

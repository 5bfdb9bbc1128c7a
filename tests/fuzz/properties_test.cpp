// The paper's theorems and lemmas, and what must not change a verdict.

#include "api/engines.hpp"
#include "api/judge.hpp"
#include "fuzz/rewrite/passes/passes.hpp"
#include "semantics/happening_sequence.hpp"
#include "semantics/state_sequence.hpp"
#include "tests/support/property.hpp"

namespace snapcheck {
namespace {

using namespace reference;
using fuzz::Choices;

constexpr oracle::Features dynamics{oracle::Feature::continuous_effects, oracle::Feature::processes,
                                    oracle::Feature::events};

Options any_options(Choices& choices) {
  const auto amount = [&] { return choices.one_of<Rational>({0, 0, {1, 100}, 1}); };
  return {choices.one_of({EqualSnaps::distinct, EqualSnaps::merged}), amount(), amount(), amount(),
          choices.one_of({SameTime::together, SameTime::ordered})};
}

/// An induced happening sequence with each invariant at its own random place in each interval.
Happenings placed_at_random(const GroundPlan& plan, Choices& choices) {
  const std::vector<Rational> times = time_points(plan);
  Happenings happenings;
  for (const GroundStep& step : plan.steps) {
    insert_action(happenings, step.start, step.at_start);
    if (step.durative) insert_action(happenings, step.end, step.at_end);
    for (std::size_t i = 0; i + 1 < times.size(); ++i) {
      if (times[i] < step.start || times[i] >= step.end) continue;
      insert_action(happenings,
                    times[i] + ((times[i + 1] - times[i]) * Rational(choices.between(1, 6), 7)),
                    step.invariant);
    }
  }
  return happenings;
}

Outcome judged(const Case& example) { return judge_with_state(example.task, example.plan); }

TEST(Paper, Theorem1TheTwoDefinitionsOfValidityAgree) {
  for (const oracle::Features language : {oracle::paper_features, oracle::all_features}) {
    check_cases(
        [](const Case& example, Choices& choices) {
          const GroundPlan plan = ground(example.task, example.plan);
          const Options options = any_options(choices);
          return execute(placed_at_random(plan, choices), plan, options).valid() ==
                 judge_by_states(plan, options).valid();
        },
        language);
  }
}

TEST(Paper, Theorem2TheAlgorithmAndTheFastValidatorMeetTheDefinition) {
  check_cases([](const Case& example, Choices& choices) {
    return run_engines(example.task, example.plan, any_options(choices)).agree();
  });
}

TEST(Paper, Lemma1ThePlaceOfInvariantsDoesNotMatter) {
  check_cases([](const Case& example, Choices& choices) {
    const GroundPlan plan = ground(example.task, example.plan);
    const Happenings happenings = placed_at_random(plan, choices);
    const Outcome outcome = execute(happenings, plan, {});
    const Outcome midway = judge_by_happenings(plan, {});
    return is_induced(happenings, plan) && outcome.valid() == midway.valid() &&
           outcome.last_state == midway.last_state;
  });
}

TEST(Paper, Lemma2TheAlgorithmsSequenceIsInduced) {
  check_cases([](const Case& example, Choices&) {
    const GroundPlan plan = ground(example.task, example.plan);
    return is_induced(simplify_plan(plan), plan);
  });
}

TEST(Paper, ASpoiltSequenceIsNotInduced) {
  check_cases([](const Case& example, Choices& choices) {
    const GroundPlan plan = ground(example.task, example.plan);
    Happenings happenings = simplify_plan(plan);
    if (happenings.size() < 2) return true;
    const Index i = choices.below(happenings.size() - 1);
    const SnapAction stranger;
    switch (choices.below(4)) {
      case 0: happenings[i].actions.pop_back(); break;
      case 1: happenings[i].actions.push_back(&stranger); break;
      case 2: happenings[i].actions.push_back(happenings[i + 1].actions.front()); break;
      default: std::swap(happenings[i], happenings[i + 1]);
    }
    return !is_induced(happenings, plan);
  });
}

TEST(Invariance, TheOrderOfLinesDoesNotMatter) {
  check_cases([](const Case& example, Choices& choices) {
    Case shuffled = example;
    std::vector<Step>& steps = shuffled.plan.steps;
    for (std::size_t i = 1; i < steps.size(); ++i) std::swap(steps[i], steps[choices.below(i + 1)]);
    return judged(shuffled) == judged(example);
  });
}

TEST(Invariance, NamesDoNotMatter) {
  check_cases([](const Case& example, Choices&) {
    Case renamed = example;
    fuzz::Selection all(0, 1);
    fuzz::rename(renamed, all);
    return judged(oracle::read_case(oracle::print_case(renamed)).value()) == judged(example);
  });
}

TEST(Invariance, TimeCanBeShiftedAndScaled) {
  const oracle::Features timeless =
      oracle::all_features -
      oracle::Features{oracle::Feature::ill_formed_steps, oracle::Feature::duration_in_effects,
                       oracle::Feature::deadlines} -
      dynamics;
  check_cases(
      [](const Case& example, Choices& choices) {
        const auto factor = choices.one_of<Rational>({1, 3, {1, 7}, number("1e-25")});
        const auto shift = choices.one_of<Rational>({0, {1, 10}, number("1e25")});
        Case moved = example;
        for (TimedLiteral& literal : moved.task.problem.timed_literals) {
          literal.time = (literal.time * factor) + shift;
        }
        for (Step& step : moved.plan.steps) {
          step.start = (step.start * factor) + shift;
          if (step.duration) *step.duration *= factor;
        }
        for_each<DurationBound>(moved, [&](DurationBound& bound) {
          bound.value = {Arithmetic{Operator::multiply, {bound.value, {factor}}}};
        });
        std::optional<Failure> expected = judged(example).failure;
        if (expected && expected->time) expected->time = (*expected->time * factor) + shift;
        return judged(moved).failure == expected;
      },
      timeless);
}

/// Where processes or events go on, no later than the plan's end.
Rational idle_time(const Case& example, Choices& choices) {
  Rational last = example.plan.end.value_or(0);
  for (const Step& step : example.plan.steps) last = std::max(last, step.end());
  const Rational share(choices.below(41), 40);
  return example.task.domain.has_dynamics() ? share * last : share * 8;
}

TEST(Invariance, AStepThatTouchesNothingDoesNotMatter) {
  // It repeats a state, which no constraint can tell, or cuts an interval in two.
  check_cases([](const Case& example, Choices& choices) {
    const auto [start, end] =
        std::minmax({idle_time(example, choices), idle_time(example, choices)});
    Case longer = example;
    longer.plan.steps.push_back({count_of(longer.task.domain.actions), {}, start, end - start});
    longer.task.domain.actions.emplace_back().durative = true;
    const Outcomes outcomes = run_engines(longer.task, longer.plan, {});
    return outcomes.agree() && outcomes.fast.failure == judged(example).failure &&
           outcomes.fast.last_state == judged(example).last_state;
  });
}

TEST(Invariance, ATimePointInsideAnIntervalDoesNotMatter) {
  int moving = 0;
  check_cases([&](const Case& example, Choices& choices) {
    if (!example.task.domain.has_dynamics()) return true;
    ++moving;
    Case cut = example;
    const Outcome whole = judged(example);
    std::vector<TimedLiteral>& literals = cut.task.problem.timed_literals;
    for (int i = 0; i < 4; ++i) literals.push_back({idle_time(example, choices), {}});
    if (whole.failure && whole.failure->time && whole.failure->time->is_rational())
      literals.push_back({whole.failure->time->rational(), {}});
    const Outcomes outcomes = run_engines(cut.task, cut.plan, {});
    return outcomes.agree() && outcomes.fast == whole;
  });
  EXPECT_GT(moving, 100);
}

}  // namespace
}  // namespace snapcheck

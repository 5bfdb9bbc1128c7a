// Rewrites of steps, their durations and their times.

#include <random>

#include "api/judge.hpp"
#include "fuzz/generate/author.hpp"
#include "fuzz/rewrite/parts.hpp"

namespace snapcheck::fuzz {
namespace {

void drop_steps_of_wrong_arity(Case& example) {
  std::erase_if(example.plan.steps, [&](const Step& step) {
    return step.action < first_undeclared &&
           step.arguments.size() != example.task.domain.actions[step.action].parameters.size();
  });
}

void drop_steps_of_undeclared_objects(Case& example) {
  std::erase_if(example.plan.steps, [](const Step& step) {
    return std::ranges::any_of(step.arguments, [](Index each) { return each >= first_undeclared; });
  });
}

/// Gives each step an action of its own, if `write_out(action, duration)` changes that.
template <typename WriteOut>
void write_out_durations(Case& example, WriteOut write_out) {
  std::vector<Action>& actions = example.task.domain.actions;
  for (Step& step : example.plan.steps) {
    if (step.action >= first_undeclared || !step.duration) continue;
    Action own = actions[step.action];
    write_out(own, *step.duration);
    if (own == actions[step.action]) continue;
    own.name += "-for-step-" + std::to_string(actions.size());
    step.action = count_of(actions);
    actions.push_back(std::move(own));
  }
}

template <typename Part>
void replace_duration(Part& part, const Rational& duration) {
  for_each<Expression>(part, [&](Expression& expression) {
    if (expression == Expression{Duration{}}) expression = literal_for(duration);
  });
}

void write_out_durations_across_time(Case& example) {
  write_out_durations(example, [](Action& action, const Rational& duration) {
    for (ConditionalEffect& effect : action.end.conditional_effects) {
      if (effect.spans_time()) replace_duration(effect, duration);
    }
  });
}

/// Also in the actions that no step uses then.
void write_out_durations_in_rates(Case& example) {
  const auto write_out = [](Action& action, const Rational& duration) {
    replace_duration(action.continuous_effects, duration);
  };
  write_out_durations(example, write_out);
  for (Action& action : example.task.domain.actions) write_out(action, 0);
}

void drop_extra_bounds(Case& example) {
  for (Action& action : example.task.domain.actions) {
    std::vector<DurationBound>& bounds = action.start.bounds;
    const auto count = [&](Comparator op) {
      return std::ranges::count(bounds, op, &DurationBound::op);
    };
    if (std::max(count(Comparator::at_least), count(Comparator::at_most)) +
            count(Comparator::equal) >
        1)
      bounds.erase(bounds.begin() + 1, bounds.end());
  }
}

void let_deadlines_slip(Case& example) {
  for (TimedLiteral& literal : example.task.problem.timed_literals) {
    if (!literal.effect.deletes.empty()) literal.time += Rational(1, 100);
  }
}

void part_start_from_end(Case& example) {
  for (Step& step : example.plan.steps) {
    if (step.duration == 0 && step.action < first_undeclared &&
        example.task.domain.actions[step.action].durative)
      step.duration = {1, 1'000'000};
  }
}

/// Searches for a way to move each step by up to Units/Parts so that the plan works. It moves one
/// step at a time, and keeps each move after which the plan gets as far as before.
template <std::int64_t Units, std::int64_t Parts>
void shift_steps(Subject& subject) {
  constexpr int most_moves = 2000;
  constexpr std::int64_t places = 1000;
  const Rational hair(Units, Parts * places);
  auto& [task, plan] = subject.example;
  // A value that changes continuously goes on changing for that time.
  if (task.domain.has_dynamics()) subject.options.numeric_tolerance += Rational(1, 1'000'000);
  const Plan given = plan;
  std::minstd_rand random;  // NOLINT(*-msc32-c, *-msc51-cpp, *-random-generator-seed): repeatable
  const std::optional<Failure> first = judge(task, plan, subject.options).failure;
  std::optional<Real> best = first ? first->time : std::nullopt;
  for (int moves = 0; best && moves < most_moves && !given.steps.empty(); ++moves) {
    const std::size_t step = random() % given.steps.size();
    const Rational shift = hair * (static_cast<std::int64_t>(random() % (2 * places)) - places);
    const Rational before = std::exchange(plan.steps[step].start,
                                          std::max<Rational>(given.steps[step].start + shift, 0));
    const std::optional<Failure> failure = judge(task, plan, subject.options).failure;
    if (!failure) return;
    if (failure->time && *failure->time + hair * 2 * places >= *best) {
      best = failure->time;
    } else {
      plan.steps[step].start = before;
    }
  }
}

/// By far less than any planner prints.
constexpr auto order_simultaneous = shift_steps<1, 1'000'000'000>;

void order_beside_dynamics(Subject& subject) {
  if (subject.example.task.domain.has_dynamics()) order_simultaneous(subject);
}

void order_beside_numeric_rules(Subject& subject) {
  if (has<Comparison>(subject.example.task.domain.rules)) order_simultaneous(subject);
}

}  // namespace

std::vector<Rewrite> step_rewrites() {
  return {
      {"drop-steps-of-wrong-arity", "Drops steps with too many or too few arguments",
       drop_steps_of_wrong_arity},
      {"drop-steps-of-undeclared-objects", "Drops steps that name an undeclared object",
       drop_steps_of_undeclared_objects},
      {"write-out-durations-across-time", "Puts a number for ?duration in effects across time",
       write_out_durations_across_time},
      {"write-out-durations-in-rates", "The same in rates", write_out_durations_in_rates},
      {"drop-extra-bounds", "Leaves one bound, if a duration has two on a side", drop_extra_bounds},
      {"let-deadlines-slip", "Delays each timed delete by 0.01", let_deadlines_slip},
      {"part-start-from-end", "Lets a step of no duration last 0.000001", part_start_from_end},
      {"order-simultaneous-beside-dynamics", "Orders simultaneous steps, if there are dynamics",
       order_beside_dynamics},
      {"order-simultaneous-beside-numeric-rules", "The same, if a rule compares",
       order_beside_numeric_rules},
      {"order-simultaneous", "Puts simultaneous steps in an order that works", order_simultaneous},
      {"shift-steps-slightly", "Moves steps by up to 0.002, to mend the plan", shift_steps<1, 500>},
      {"shift-steps-by-a-tenth", "The same by up to 0.11", shift_steps<11, 100>},
  };
}

}  // namespace snapcheck::fuzz

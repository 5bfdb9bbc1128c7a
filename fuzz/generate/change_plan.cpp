#include "fuzz/generate/change.hpp"
#include "fuzz/generate/chart.hpp"
#include "fuzz/generate/simulation.hpp"
#include "semantics/typing.hpp"

namespace snapcheck::fuzz {
namespace {

Rational time_of_some_event(const Task& task, const Plan& plan, Choices& choices) {
  if (task.domain.is_autonomous() && choices.chance(50)) {
    const History history = history_of(task, plan);
    return decimal_near(choices.among(history.times));
  }
  const std::vector<TimedLiteral>& literals = task.problem.timed_literals;
  if (!literals.empty() && choices.chance(30)) return choices.among(literals).time;
  const Step& step = choices.among(plan.steps);
  return step.duration && choices.chance(50) ? step.start + *step.duration : step.start;
}

Rational on_or_beside(const Rational& time, Choices& choices, const Policy& policy) {
  return choices.chance(50) ? time + choose_nudge(choices, policy) : time;
}

/// Gives an argument another object, which fits or does not as asked.
bool replace_argument(const Task& task, Step& step, bool should_fit, Choices& choices) {
  if (step.arguments.empty()) return false;
  const Index position = choices.below(step.arguments.size());
  const Type& type = task.domain.actions[step.action].parameters[position].type;
  const execution::Ranges ranges(task);
  Binding candidates;
  for (Index object = 0; object < task.problem.objects.size(); ++object) {
    if (object != step.arguments[position] && ranges.fits(object, type) == should_fit) {
      // One that the step has in another place is worth more.
      candidates.insert(candidates.end(), contains(step.arguments, object) ? 6 : 1, object);
    }
  }
  if (candidates.empty()) return false;
  step.arguments[position] = choices.among(candidates);
  return true;
}

}  // namespace

bool move_event(const Task& task, Plan& plan, Choices& choices, const Policy& policy) {
  if (plan.steps.empty()) return false;
  const Rational target = on_or_beside(time_of_some_event(task, plan, choices), choices, policy);
  Step& step = choices.among(plan.steps);
  Step moved = step;
  enum Move : std::uint8_t { whole_by_start, whole_by_end, only_end, only_start };
  switch (step.duration
              ? choices.weighted<Move>(
                    {{whole_by_start, 4}, {whole_by_end, 4}, {only_end, 1}, {only_start, 1}})
              : whole_by_start) {
    case whole_by_start: moved.start = target; break;
    case whole_by_end: moved.start = target - *step.duration; break;
    case only_end: moved.duration = target - step.start; break;
    default: moved.start = target; moved.duration = step.start + *step.duration - target;
  }
  if (moved.start < 0 || moved.duration.value_or(0) < 0 || moved == step) return false;
  step = std::move(moved);
  return true;
}

bool drop_step(const Task& /*task*/, Plan& plan, Choices& choices, const Policy& /*policy*/) {
  if (plan.steps.empty()) return false;
  plan.steps.erase(plan.steps.begin() + choices.below(plan.steps.size()));
  return true;
}

bool repeat_step(const Task& task, Plan& plan, Choices& choices, const Policy& policy) {
  if (plan.steps.empty()) return false;
  Step copy = choices.among(plan.steps);
  if (choices.chance(50)) {
    copy.start = abs(on_or_beside(time_of_some_event(task, plan, choices), choices, policy));
  }
  if (choices.chance(30)) replace_argument(task, copy, true, choices);
  plan.steps.insert(plan.steps.begin() + choices.below(plan.steps.size() + 1), std::move(copy));
  return true;
}

bool swap_steps(const Task& /*task*/, Plan& plan, Choices& choices, const Policy& /*policy*/) {
  if (plan.steps.size() < 2) return false;
  Step& one = choices.among(plan.steps);
  Step& other = choices.among(plan.steps);
  std::swap(one.start, other.start);
  return one.start != other.start;
}

bool change_argument(const Task& task, Plan& plan, Choices& choices, const Policy& /*policy*/) {
  return !plan.steps.empty() && replace_argument(task, choices.among(plan.steps), true, choices);
}

bool swap_arguments(const Task& task, Plan& plan, Choices& choices, const Policy& /*policy*/) {
  if (plan.steps.empty()) return false;
  Step& step = choices.among(plan.steps);
  if (step.arguments.size() < 2) return false;
  Step swapped = step;
  const Index first = choices.below(step.arguments.size() - 1);
  std::swap(swapped.arguments[first], swapped.arguments[first + 1]);
  if (swapped == step || !reference::is_well_formed(swapped, task)) return false;
  step = std::move(swapped);
  return true;
}

bool stretch_duration(const Task& task, Plan& plan, Choices& choices, const Policy& policy) {
  if (plan.steps.empty()) return false;
  const Index number = choices.below(plan.steps.size());
  Step& step = plan.steps[number];
  const Action& action = task.domain.actions[step.action];
  const bool is_at_end = !action.end.bounds.empty() && choices.chance(60);
  const std::vector<DurationBound>& bounds = is_at_end ? action.end.bounds : action.start.bounds;
  if (bounds.empty()) return false;

  Simulation simulation(task, plan);
  simulation.run_until(is_at_end ? step.start + step.duration.value() : step.start);
  std::optional<Rational> duration = execution::rational_of(
      simulation.world().evaluate(choices.among(bounds).value, simulation.scope_of(number)));
  if (!duration) return false;
  if (duration == step.duration || choices.chance(70)) *duration += choose_nudge(choices, policy);
  if (*duration < 0 || (!duration->is_decimal() && !policy.allows(Feature::fractions))) {
    return false;
  }
  step.duration = std::move(duration);
  return true;
}

bool shift_plan(const Task& /*task*/, Plan& plan, Choices& choices, const Policy& policy) {
  const Rational shift = choose_number(choices, policy);
  for (std::size_t i = 0; i < plan.steps.size(); ++i) {
    plan.steps[i].start += abs(shift);
    std::swap(plan.steps[i], plan.steps[choices.below(i + 1)]);
  }
  return !plan.steps.empty();
}

bool spoil_step(const Task& task, Plan& plan, Choices& choices, const Policy& policy) {
  if (plan.steps.empty() || !policy.allows(Feature::ill_formed_steps)) return false;
  Step& step = choices.chance(70) ? plan.steps.back() : choices.among(plan.steps);
  const auto undeclared = [&] {
    plan.undeclared.emplace_back("no-such-name");
    return first_undeclared + count_of(plan.undeclared) - 1;
  };
  if (choices.chance(70) && replace_argument(task, step, false, choices)) return true;
  const Index of_arguments = step.arguments.empty() ? 0 : 1;
  const Index of_duration = step.duration ? 2 : 0;
  enum Flaw : std::uint8_t {
    negative_start,
    unknown_action,
    extra_argument,
    missing_argument,
    unknown_object,
    negative_duration,
    no_duration
  };
  switch (choices.weighted<Flaw>({{negative_start, policy.is_untimed ? 0U : 2U},
                                  {unknown_action, 1},
                                  {extra_argument, task.problem.objects.empty() ? 0U : 1U},
                                  {missing_argument, of_arguments},
                                  {unknown_object, of_arguments},
                                  {negative_duration, of_duration},
                                  {no_duration, of_duration}})) {
    case negative_start: step.start = -policy.gap; break;
    case unknown_action: step.action = undeclared(); break;
    case extra_argument:
      step.arguments.push_back(choices.below(task.problem.objects.size()));
      break;
    case missing_argument: step.arguments.pop_back(); break;
    case unknown_object: choices.among(step.arguments) = undeclared(); break;
    case negative_duration: step.duration = -policy.gap; break;
    default: step.duration.reset();
  }
  return true;
}

}  // namespace snapcheck::fuzz

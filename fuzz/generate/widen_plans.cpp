#include "api/judge.hpp"
#include "fuzz/generate/author.hpp"
#include "fuzz/generate/padding.hpp"

namespace snapcheck::fuzz {
namespace {

using enum Feature;

/// As many steps as the width, of one action or of one each, which need an atom that stays true.
std::vector<Step> idle_steps(const Padding& padding, const std::optional<Rational>& duration) {
  const Formula truth{padding.problem().initial.atoms.emplace_back(padding.new_atom())};
  std::vector<Action>& actions = padding.domain().actions;
  const bool share_action = padding.choices.chance(70);
  std::vector<Step> steps;
  while (steps.size() < padding.policy.width) {
    if (steps.empty() || !share_action) {
      Action& action = actions.emplace_back();
      action.name = "wait" + std::to_string(actions.size());
      action.durative = duration.has_value();
      (duration ? action.invariant : action.start.precondition).push_back(truth);
      if (duration) action.start.bounds.push_back({Comparator::equal, literal_for(*duration)});
    }
    steps.push_back({count_of(actions) - 1, {}, 0, duration});
  }
  return steps;
}

/// Instantaneous ones, where they are allowed.
std::vector<Step> short_steps(const Padding& padding) {
  return idle_steps(padding, padding.allows({instantaneous_steps}) ? std::nullopt
                                                                   : std::optional(Rational(1, 2)));
}

/// When the plan fails, or else when one of its steps starts or ends.
Rational deciding_time(const Plan& plan, const Padding& padding) {
  const std::optional<Failure> failure = judge(padding.family.task, plan).failure;
  if (failure && failure->time && failure->time->is_rational() &&
      (failure->time->rational().is_decimal() || !padding.domain().has_dynamics()))
    return failure->time->rational();
  if (plan.steps.empty()) return 0;
  const Step& step = padding.choices.among(plan.steps);
  return abs(padding.choices.chance(50) ? step.end() : step.start);
}

Rational last_time(const Family& family) {
  Rational last = 0;
  for (const Plan& plan : family.plans) {
    for (const Step& step : plan.steps) last = std::max(last, step.end());
  }
  return last.floor() + 1;
}

}  // namespace

void pad_simultaneous_steps(const Padding& padding) {
  if (!padding.allows({many_steps})) return;
  std::vector<Step> idle = short_steps(padding);
  for (Plan& plan : padding.family.plans) {
    const Rational time = deciding_time(plan, padding);
    for (Step& step : idle) step.start = time;
    padding.pad(plan.steps, idle);
  }
}

void pad_running_steps(const Padding& padding) {
  if (!padding.allows({many_steps}) || padding.policy.is_untimed) return;
  std::vector<Step> idle = idle_steps(padding, last_time(padding.family));
  for (Plan& plan : padding.family.plans) {
    const Rational time = padding.choices.chance(50) ? deciding_time(plan, padding) : 0;
    for (Step& step : idle) step.start = time;
    padding.pad(plan.steps, idle);
  }
}

/// Steps one after the other, before and after the others in time and in the file.
void pad_other_steps(const Padding& padding) {
  if (!padding.allows({many_steps})) return;
  std::vector<Step> idle = short_steps(padding);
  const Index before = padding.count_before(count_of(idle));
  const Rational last = last_time(padding.family);
  for (Index i = 0; i < idle.size(); ++i) idle[i].start = i < before ? i + 1 : last + i;
  for (TimedLiteral& literal : padding.problem().timed_literals) literal.time += before;
  for (Plan& plan : padding.family.plans) {
    for (Step& step : plan.steps) step.start += step.start < 0 ? 0 : before;
    plan.steps.insert(plan.steps.begin(), idle.begin(), idle.begin() + before);
    plan.steps.insert(plan.steps.end(), idle.begin() + before, idle.end());
  }
}

/// One of the new literals decides too, since the goal needs it.
void pad_timed_literals(const Padding& padding) {
  if (!padding.allows({timed_literals})) return;
  const Rational pace(padding.choices.below(2), 2);
  std::vector<TimedLiteral> idle;
  for (const Atom& atom : padding.new_atoms(false))
    idle.push_back({1 + (pace * count_of(idle)), {.adds = {atom}}});
  padding.problem().goal.push_back(
      {idle[padding.count_before(count_of(idle) - 1)].effect.adds.front()});
  padding.pad(padding.problem().timed_literals, idle);
}

}  // namespace snapcheck::fuzz

#include "oracle/case/fairness.hpp"

#include "api/judge.hpp"
#include "pddl/walk.hpp"

namespace snapcheck::oracle {
namespace {

bool runs_at(const Step& step, const Rational& time) {
  return step.start < time && time < step.end();
}

std::vector<Rational> times_of(const Case& problem) {
  std::vector<Rational> times;
  for (const Step& step : problem.plan.steps) {
    times.push_back(step.start);
    if (problem.task.domain.actions[step.action].durative) times.push_back(step.end());
  }
  // Timed literals and deadlines may coincide with each other, since no planner moves them.
  std::vector<Rational> fixed;
  fixed.reserve(problem.task.problem.timed_literals.size());
  for (const TimedLiteral& literal : problem.task.problem.timed_literals)
    fixed.push_back(literal.time);
  for_each<Constraint>(problem.task, [&](const Constraint& constraint) {
    if (times_in(constraint.op) > 0) fixed.push_back(constraint.u);
    if (times_in(constraint.op) > 1) fixed.push_back(constraint.v);
  });
  std::ranges::sort(fixed);
  std::ranges::unique_copy(fixed, std::back_inserter(times));
  std::ranges::sort(times);
  return times;
}

/// For many planners, time ends with the last step.
bool needs_late_literals(Case problem) {
  Rational end = 0;
  for (const Step& step : problem.plan.steps) end = std::max(end, step.end());
  const auto is_late = [&](const TimedLiteral& literal) { return literal.time > end; };
  return std::erase_if(problem.task.problem.timed_literals, is_late) > 0 &&
         !judge(problem.task, problem.plan).valid();
}

}  // namespace

bool has_overlap(const Case& problem) {
  return std::ranges::any_of(problem.plan.steps, [&](const Step& step) {
    const auto is_inside = [&](const Rational& time) { return runs_at(step, time); };
    return std::ranges::any_of(problem.plan.steps, is_inside, &Step::start) ||
           std::ranges::any_of(problem.task.problem.timed_literals, is_inside, &TimedLiteral::time);
  });
}

bool is_well_separated(const Case& problem) {
  for (const Step& step : problem.plan.steps) {
    for (const Step& other : problem.plan.steps) {
      if (step.action == other.action && step.arguments == other.arguments &&
          runs_at(step, other.start))
        return false;
    }
  }
  const std::vector<Rational> times = times_of(problem);
  return std::ranges::adjacent_find(times, [](const Rational& a, const Rational& b) {
           return b - a < widest_gap();
         }) == times.end();
}

bool is_within_reach(const Case& problem, bool handles_concurrency) {
  // A process is concurrent with whatever happens while it runs.
  const bool is_sequential = !has_overlap(problem) && !problem.task.domain.is_autonomous();
  return (handles_concurrency || is_sequential) && is_well_separated(problem) &&
         !needs_late_literals(problem);
}

}  // namespace snapcheck::oracle

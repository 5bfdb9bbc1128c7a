#include "oracle/planners/attempt.hpp"

#include "api/judge.hpp"
#include "oracle/case/fairness.hpp"
#include "oracle/case/language.hpp"
#include "pddl/read.hpp"
#include "pddl/walk.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck::oracle {
namespace {

std::optional<Plan> read_plan(const Attempt& attempt, const Task& task, Diagnostics& diagnostics) {
  return PlanReader(task).read({"the plan", attempt.plan}, diagnostics);
}

/// The metric; without one, the makespan where times matter, and else the number of steps.
std::optional<Real> cost_of(const Task& task, const Plan& plan, const Outcome& outcome) {
  if (task.problem.metric) return outcome.metric;
  return is_temporal(task) ? outcome.makespan : Rational(count_of(plan.steps));
}

/// The known plan, as late as a planner may be that leaves a gap before its first step, and rounds
/// each duration up.
Outcome lenient_outcome(const Case& problem, const Claims& claims) {
  Plan late = problem.plan;
  const Rational delay = widest_gap() + claims.options.duration_tolerance * count_of(late.steps);
  for (Step& step : late.steps) step.start += delay;
  const Outcome outcome = judge(problem.task, late);
  return outcome.valid() ? outcome : judge(problem.task, problem.plan);
}

Assessment assess_cost(const Plan& plan, const Outcome& outcome, const Case& problem,
                       const Claims& claims) {
  const Task& task = problem.task;
  if (!claims.is_optimal || !is_within_reach(problem, claims.handles_concurrency)) return {};
  const std::optional<Real> cost = cost_of(task, plan, outcome);
  const std::optional<Real> known = cost_of(task, problem.plan, judge(task, problem.plan));
  const std::optional<Real> late =
      is_temporal(task) ? cost_of(task, problem.plan, lenient_outcome(problem, claims)) : known;
  const auto is_worse_than = [&](const std::optional<Real>& other) {
    const bool maximizes = task.problem.metric && !task.problem.metric->minimize;
    return cost && other && (maximizes ? *cost < *other : *cost > *other);
  };
  if (!is_worse_than(known) || !is_worse_than(late)) return {};
  return {Grade::costlier_plan, "costlier-plan",
          formatted("its plan has the value {}, and the known plan {}", cost->str(), known->str())};
}

Assessment assess_plan(const Attempt& attempt, const Case& problem, const Claims& claims) {
  Diagnostics diagnostics;
  const std::optional<Plan> plan = read_plan(attempt, problem.task, diagnostics);
  if (!plan) {
    const Diagnostic& last = diagnostics.back();
    if (last.kind == Diagnostic::Kind::unsupported) return {Grade::unjudged};
    return {Grade::invalid_plan, "invalid-text", "its plan cannot be read: " + last.message};
  }
  const Outcome outcome = judge(problem.task, *plan, claims.options);
  if (outcome.valid()) return assess_cost(*plan, outcome, problem, claims);
  if (outcome.fails_as(FailureKind::unsupported)) return {Grade::unjudged};
  return {Grade::invalid_plan, formatted("invalid-{}", name_of(outcome.failure->kind)),
          formatted("its plan is {}: {}", summary_of(outcome),
                    explain(problem.task, *plan, claims.options).text())};
}

}  // namespace

Assessment assess(const Attempt& attempt, const Case& problem, const Claims& claims) {
  switch (attempt.answer.reply) {
    case Reply::plan: try { return assess_plan(attempt, problem, claims);
      } catch (const LimitExceeded&) {
        return {Grade::unjudged};
      }
    case Reply::unsolvable:
      if (!is_within_reach(problem, claims.handles_concurrency)) return {Grade::excused};
      return {Grade::false_unsolvable, "unsolvable",
              "it says that there is no plan, but the known plan is valid"};
    case Reply::crash:
      if (attempt.answer.ran_away()) return {Grade::out_of_memory};
      return {Grade::crash, "crash", "it crashes: " + attempt.answer.detail};
    case Reply::time_out: return {Grade::time_out};
    case Reply::no_verdict: return {Grade::refused};
    default: return {Grade::gave_up};
  }
}

std::optional<Plan> plan_in(const Attempt& attempt, const Task& task) {
  Diagnostics ignored;
  return attempt.answer.reply == Reply::plan ? read_plan(attempt, task, ignored) : std::nullopt;
}

}  // namespace snapcheck::oracle

#include "api/judge.hpp"
#include "oracle/case/fairness.hpp"
#include "oracle/grade/grade.hpp"
#include "pddl/read.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck::oracle {
namespace {

std::optional<Plan> read_plan(const Answer& answer, const Task& task, Diagnostics& diagnostics) {
  return PlanReader(task).read({"the plan", answer.plan}, diagnostics);
}

/// The metric; without one, the makespan where times matter, and else the number of steps.
std::optional<Real> cost_of(const Task& task, const Plan& plan, const Outcome& outcome) {
  if (task.problem.metric) return outcome.metric;
  return is_temporal(task) ? outcome.makespan : Real(count_of(plan.steps));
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

Grade grade_cost(const Plan& plan, const Outcome& outcome, const Case& problem,
                 const Claims& claims) {
  const Task& task = problem.task;
  if (!claims.is_optimal || !is_within_reach(problem, claims.handles_concurrency))
    return {"solved"};
  const std::optional<Real> cost = cost_of(task, plan, outcome);
  const std::optional<Real> known = cost_of(task, problem.plan, judge(task, problem.plan));
  const std::optional<Real> late =
      is_temporal(task) ? cost_of(task, problem.plan, lenient_outcome(problem, claims)) : known;
  const auto is_worse_than = [&](const std::optional<Real>& other) {
    const bool maximizes = task.problem.metric && !task.problem.metric->minimize;
    return cost && other && (maximizes ? *cost < *other : *cost > *other);
  };
  if (!is_worse_than(known) || !is_worse_than(late)) return {"solved"};
  return {"costlier-plan", Mistake::verdict, "costlier-plan",
          formatted("its plan has the value {}, and the known plan {}", cost->str(), known->str())};
}

Grade grade_claimed(const Answer& answer, const Case& problem, const Claims& claims) {
  Diagnostics diagnostics;
  const std::optional<Plan> plan = read_plan(answer, problem.task, diagnostics);
  if (!plan) {
    const Diagnostic& last = diagnostics.back();
    if (last.kind == Diagnostic::Kind::unsupported) return {"unjudged"};
    return {"invalid-plan", Mistake::verdict, "invalid-text",
            "its plan cannot be read: " + last.message};
  }
  Options exact = claims.options;
  exact.discretisation.reset();
  Outcome outcome = judge(problem.task, *plan, exact);
  if (outcome.valid()) return grade_cost(*plan, outcome, problem, claims);
  if (claims.options.discretisation) outcome = judge(problem.task, *plan, claims.options);
  if (outcome.valid()) return {"discretised"};
  if (outcome.fails_as(FailureKind::unsupported)) return {"unjudged"};
  return {"invalid-plan", Mistake::verdict, formatted("invalid-{}", name_of(outcome.failure->kind)),
          formatted("its plan is {}: {}", summary_of(outcome),
                    explain(problem.task, *plan, claims.options).text())};
}

Grade grade_refusal(const Answer& answer, const Case& problem, const Claims& claims) {
  const bool gave_up = answer.reply == Reply::gave_up;
  const std::string_view name = gave_up ? "gave-up" : "refused";
  if (!claims.always_answers || (gave_up && !is_within_reach(problem, claims.handles_concurrency)))
    return {name, Mistake::refusal};
  return {name, Mistake::refusal, "refuses", "it gives no plan, but the known plan is valid"};
}

}  // namespace

Grade grade_plan(const Answer& answer, const Case& problem, const Claims& claims) try {
  switch (answer.reply) {
    case Reply::plan: return grade_claimed(answer, problem, claims);
    case Reply::unsolvable:
      if (!is_within_reach(problem, claims.handles_concurrency)) return {"excused"};
      return {"false-unsolvable", Mistake::verdict, "unsolvable",
              "it says that there is no plan, but the known plan is valid"};
    case Reply::crash:
      if (answer.ran_away()) return {"out-of-memory"};
      return {"crash", Mistake::crash, "crash", "it crashes: " + answer.detail};
    case Reply::time_out: return {"time-out"};
    default: return grade_refusal(answer, problem, claims);
  }
} catch (const LimitExceeded&) {
  return {"unjudged"};
}

std::optional<Plan> plan_in(const Answer& answer, const Task& task) {
  Diagnostics ignored;
  return answer.reply == Reply::plan ? read_plan(answer, task, ignored) : std::nullopt;
}

}  // namespace snapcheck::oracle

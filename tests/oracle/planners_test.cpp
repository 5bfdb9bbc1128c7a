#include "api/judge.hpp"
#include "oracle/case/fairness.hpp"
#include "oracle/planners/causes.hpp"
#include "tests/support/property.hpp"

namespace snapcheck::oracle {
namespace {

/// Two errands, of which either is enough.
Case errands(const std::string& plan, const std::string& init = "",
             const std::string& metric = "") {
  return read_case(
             {R"((define (domain d) (:requirements :durative-actions :timed-initial-literals)
                         (:predicates (p) (q))
                         (:durative-action a :parameters () :duration (= ?duration 2)
                           :condition (and) :effect (at end (p)))
                         (:durative-action b :parameters () :duration (= ?duration 3)
                           :condition (and) :effect (at end (p)))))",
              "(define (problem c) (:domain d) (:init " + init + ") (:goal (p)) " + metric + ")",
              plan})
      .value();
}

Grade grade_of(const std::string& plan, const Case& problem, bool is_optimal = false) {
  const Claims claims{.options = {.duration_tolerance = {1, 1000}}, .is_optimal = is_optimal};
  return assess({{Reply::plan}, plan}, problem, claims).grade;
}

TEST(Fairness, OnlySequentialAndSeparatedPlansBindEveryPlanner) {
  const auto reach_of = [](const Case& problem) {
    return std::pair(is_within_reach(problem, false), is_within_reach(problem, true));
  };
  EXPECT_EQ(reach_of(errands("0: (a) [2]\n2.1: (b) [3]")), std::pair(true, true));
  EXPECT_EQ(reach_of(errands("0: (a) [2]\n2.09: (b) [3]")), std::pair(false, false));
  EXPECT_EQ(reach_of(errands("0: (a) [2]\n1: (b) [3]")), std::pair(false, true));
  EXPECT_EQ(reach_of(errands("0: (a) [2]\n1: (a) [2]")), std::pair(false, false));
  EXPECT_EQ(reach_of(errands("0: (a) [2]", "(at 1 (q))")), std::pair(false, true));
  EXPECT_EQ(reach_of(errands("0: (a) [2]", "(at 2.01 (q))")), std::pair(false, false));
}

TEST(Fairness, NoPlannerNeedsToWaitForALiteralAfterItsLastStep) {
  EXPECT_FALSE(is_within_reach(errands("", "(at 5 (p))"), true));
  EXPECT_TRUE(is_within_reach(errands("0: (a) [2]", "(at 5 (p))"), true));
}

TEST(Assess, HoldsDurationsToTheTolerance) {
  const Case problem = errands("0: (a) [2]");
  EXPECT_EQ(grade_of("0: (b) [3.001]", problem), Grade::solved);
  EXPECT_EQ(grade_of("0: (b) [3.002]", problem), Grade::invalid_plan);
  EXPECT_EQ(grade_of("0: (c) [3]", problem), Grade::invalid_plan);
}

TEST(Assess, LetsAnOptimalPlannerLeaveItsGap) {
  const Case problem = errands("0: (a) [2]", "", "(:metric minimize (total-time))");
  EXPECT_EQ(grade_of("0.1: (a) [2.001]", problem, true), Grade::solved);
  EXPECT_EQ(grade_of("0: (b) [3]", problem, true), Grade::costlier_plan);
  EXPECT_EQ(grade_of("0: (b) [3]", problem, false), Grade::solved);
  const Case maximized = errands("0: (b) [3]", "", "(:metric maximize (total-time))");
  EXPECT_EQ(grade_of("0: (a) [2]", maximized, true), Grade::costlier_plan);
}

TEST(PlannerCauses, EachKnownCauseExplainsItsOwnCaseAndNoEmptyPlan) {
  const std::vector<Finding> known = load_findings(source_path("corpus/findings"));
  int seen = 0;
  for (const Finding& finding : known) {
    if (!finding.planning) continue;
    ++seen;
    const Planner planner{.name = finding.oracle, .claims = finding.planning->claims};
    const PlannerCauses causes(planner, known);
    const Attempt attempt = attempt_of(finding);
    const Finding again = causes.finding_for(finding.example, {}, attempt,
                                             causes.explain(finding.example, attempt, nullptr));
    EXPECT_EQ(again.cause, finding.cause);
    EXPECT_EQ(again.planning->mistake, finding.planning->mistake) << finding.cause;
    EXPECT_TRUE(finding.cause.starts_with(finding.oracle + "-") && finding.nature &&
                !finding.explanation.empty() && finding.minimized)
        << finding.cause;

    // A planner that forgets to plan has a new fault, whatever the problem has in it.
    const Solver idle = [](const CaseText&, Milliseconds) { return Attempt{{Reply::plan}}; };
    EXPECT_EQ(causes.explain(finding.example, idle({}, {}), &idle), std::nullopt) << finding.cause;
  }
  EXPECT_GE(seen, 10);
}

}  // namespace
}  // namespace snapcheck::oracle

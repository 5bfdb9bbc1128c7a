#include "oracle/case/fairness.hpp"
#include "oracle/grade/grade.hpp"
#include "tests/support/cases.hpp"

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

std::string_view grade_of(const std::string& plan, const Case& problem, bool is_optimal = false) {
  const Claims claims{.options = {.duration_tolerance = {1, 1000}}, .is_optimal = is_optimal};
  return grade_plan({.reply = Reply::plan, .plan = plan}, problem, claims).name;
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

TEST(Grade, HoldsDurationsToTheTolerance) {
  const Case problem = errands("0: (a) [2]");
  EXPECT_EQ(grade_of("0: (b) [3.001]", problem), "solved");
  EXPECT_EQ(grade_of("0: (b) [3.002]", problem), "invalid-plan");
  EXPECT_EQ(grade_of("0: (c) [3]", problem), "invalid-plan");
}

TEST(Grade, LetsAnOptimalPlannerLeaveItsGap) {
  const Case problem = errands("0: (a) [2]", "", "(:metric minimize (total-time))");
  EXPECT_EQ(grade_of("0.1: (a) [2.001]", problem, true), "solved");
  EXPECT_EQ(grade_of("0: (b) [3]", problem, true), "costlier-plan");
  EXPECT_EQ(grade_of("0: (b) [3]", problem, false), "solved");
  const Case maximized = errands("0: (b) [3]", "", "(:metric maximize (total-time))");
  EXPECT_EQ(grade_of("0: (a) [2]", maximized, true), "costlier-plan");
}

}  // namespace
}  // namespace snapcheck::oracle

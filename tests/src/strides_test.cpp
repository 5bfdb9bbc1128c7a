// Discretised time. Each verdict is that of all three engines.

#include "api/conventions.hpp"
#include "support/limits.hpp"
#include "tests/support/cases.hpp"

namespace snapcheck {
namespace {

using enum Conventions;

Options by(Conventions planner, const Rational& step = 1) {
  Options options;
  follow_conventions(planner, step, options);
  return options;
}

/// The last value of f, or else the verdict.
std::string result_of(const Sketch& sketch, const Options& options) {
  const Outcome outcome = outcome_of(sketch, options);
  if (!outcome.valid()) return summary_of(outcome);
  const std::vector<ReachedValue>& values = outcome.last_state.values;
  return values.empty() || values.front().fluent.symbol != 0 ? "no value"
                                                             : values.front().value.str();
}

TEST(Strides, TakeTheRatesAtTheirBeginning) {
  const Sketch ball{process("fly", "", "(decrease (g) (* #t 2)) (increase (f) (* #t (g)))") +
                        action("go", "", ""),
                    "(= (f) 0) (= (g) 4)", "2: @PlanEND"};
  EXPECT_EQ(result_of(ball, {}), "4");
  EXPECT_EQ(result_of(ball, by(none)), "6");
  EXPECT_EQ(result_of(ball, by(none, {1, 2})), "5");
  EXPECT_EQ(result_of(ball, by(enhsp)), "6");
  // For these two, the second rate reads what the first has written.
  EXPECT_EQ(result_of(ball, by(nyx)), "2");
  EXPECT_EQ(result_of(ball, by(upmurphi)), "2");
  // A step ends a stride, and the next one ends at a multiple again.
  EXPECT_EQ(result_of({ball.actions, ball.init, "0.5: (go)\n2: @PlanEND"}, by(none)), "5.5");
}

TEST(Strides, SupportAnyRateAndConstraint) {
  const std::string grow = process("grow", "", "(increase (f) (* #t (f)))");
  const auto with = [&](const std::string& constraint) {
    return result_of(
        {grow, "(= (f) 1)", "3: @PlanEND", "(and)", "(:constraints " + constraint + ")"}, by(none));
  };
  EXPECT_EQ(with("(within 2 (= (f) 4))"), "8");
  EXPECT_EQ(with("(sometime (= (f) 3))"), "invalid: constraint");
}

TEST(Strides, RoundOnlyByAPlannersConventions) {
  const Sketch drag{process("slow", "", "(decrease (f) (* #t (* (f) (f))))"), "(= (f) 0.3)",
                    "40: @PlanEND"};
  EXPECT_TRUE(result_of(drag, by(enhsp)).starts_with("0.021"));
  EXPECT_TRUE(outcome_of(drag, by(enhsp)).last_state.values.front().value.is_rational());
  EXPECT_FALSE(outcome_of(drag, by(none)).last_state.values.front().value.is_exact());
}

TEST(Strides, ShowAnInvariantOnlyTheirEnds) {
  const auto with = [](const std::string& invariant, const Rational& step) {
    const std::string fill = durative("fill", "(over all " + invariant + ")", "(increase (f) #t)");
    return result_of({fill, "(= (f) 0)", "0: (fill) [2]"}, by(none, step));
  };
  EXPECT_EQ(with("(not (= (f) 0.5))", 1), "2");
  EXPECT_EQ(with("(not (= (f) 0.5))", {1, 2}), "invalid: invariant at 0.5");
  EXPECT_EQ(with("(< (f) 2)", 1), "2");
  EXPECT_EQ(with("(< (f) 1.5)", 1), "invalid: invariant at 2");
  EXPECT_EQ(with("(p)", 5), "invalid: invariant at 0");
}

TEST(Conventions, LetEventsFireOneAfterAnother) {
  const std::string tick = process("tick", "", "(increase (g) #t)");
  const auto with = [&](const std::string& events, Conventions planner) {
    return result_of({tick + events, "(= (f) 0) (= (g) 0)", "1: @PlanEND"}, by(planner));
  };
  const std::string count = event("count", "(>= (g) 1) (< (f) 3)", "(increase (f) 1)");
  EXPECT_EQ(with(count, none), "invalid: event at 1");
  EXPECT_EQ(with(count, enhsp), "3");
  EXPECT_EQ(with(count, upmurphi), "1");
  const std::string chain = event("second", "(p) (not (q))", "(q) (assign (f) 2)") +
                            event("first", "(>= (g) 1) (not (p))", "(p) (assign (f) 1)");
  EXPECT_EQ(with(chain, upmurphi), "2");
  EXPECT_EQ(with(chain, nyx), "1");
  EXPECT_EQ(with(event("stuck", "(>= (g) 1)", "(p)"), enhsp),
            summary_of({Failure{FailureKind::unsupported, 1}}));
}

TEST(Conventions, LetEventsWaitUntilTimePasses) {
  const std::string world = process("tick", "", "(increase (f) #t)") +
                            event("spoil", "(p) (q)", "(not (q))") + action("arm", "", "(p)") +
                            action("use", "(q)", "");
  const auto verdict = [&](const std::string& plan, Conventions planner) {
    Options options = by(planner);
    options.same_time = SameTime::ordered;
    return verdict_of({world, "(q) (= (f) 0)", plan}, options);
  };
  EXPECT_EQ(verdict("0: (arm)\n0: (use)", none), "invalid: precondition at 0");
  EXPECT_EQ(verdict("0: (arm)\n0: (use)", enhsp), "valid");
  EXPECT_EQ(verdict("0: (arm)\n1: (use)", enhsp), "invalid: precondition at 1");
}

TEST(Conventions, TakeNearNumbersForEqual) {
  const auto goal = [](const std::string& comparison) {
    return verdict_of({"", "(= (f) 1.00001)", "", comparison}, by(enhsp));
  };
  EXPECT_EQ(goal("(= (f) 1)"), "valid");
  EXPECT_EQ(goal("(> (f) 1)"), "invalid: goal");
  EXPECT_EQ(goal("(> (f) 0.99999)"), "valid");
}

TEST(Conventions, SpreadUnknownValuesOrTakeThemForZero) {
  const Sketch sum{action("go", "", "(increase (f) (g)) (when (> (g) 1) (p))"), "(= (f) 1)", "(go)",
                   "(not (p))"};
  EXPECT_EQ(result_of(sum, by(enhsp)), "no value");
  EXPECT_EQ(result_of(sum, by(nyx)), "1");
  EXPECT_EQ(result_of(sum, by(upmurphi)), "invalid: undefined at 1");
}

TEST(Conventions, MoveUpmurphisStepsBackToItsStrides) {
  const auto starts = [](const std::string& steps) {
    const Plan plan = as_meant(case_of({action("go", "", ""), "", steps}).plan, upmurphi, {1, 2});
    return plan.steps.back().start.str() + " " + plan.end.value().str();
  };
  EXPECT_EQ(starts("0: (go)\n0.001: (go)\n1.502: (go)\n2.002: @PlanEND"), "1.5 2");
  EXPECT_EQ(starts("0: (go)\n1.5: (go)\n2: @PlanEND"), "1.5 2");
}

}  // namespace
}  // namespace snapcheck

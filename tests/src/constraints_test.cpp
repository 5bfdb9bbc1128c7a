// Trajectory constraints and preferences. Each verdict is that of all three engines.

#include "api/judge.hpp"
#include "tests/support/cases.hpp"

namespace snapcheck {
namespace {

std::string switches() {
  return action("p1", "", "(p)") + action("p0", "", "(not (p))") + action("q1", "", "(q)") +
         action("q0", "", "(not (q))") + action("f1", "", "(assign (f) 1)");
}

Sketch under(const std::string& constraint, const std::string& plan, const std::string& init = "") {
  return {switches(), init, plan, "(and)", "(:constraints " + constraint + ")"};
}

/// p holds from 2 to 4, and q from 4 to 6.
constexpr const char* p_then_q = "2: (p1)\n4: (p0)\n4: (q1)\n6: (q0)";

TEST(Constraints, EachOperatorAtItsEdges) {
  for (const auto& [met, broken] : std::vector<std::pair<std::string, std::string>>{
           {"(at end (not (q)))", "(at end (q))"},
           {"(always (not (and (p) (q))))", "(always (not (q)))"},
           {"(sometime (q))", "(sometime (and (p) (q)))"},
           {"(at-most-once (or (p) (q)))", "(at-most-once (not (p)))"},
           {"(sometime-after (p) (q))", "(sometime-after (q) (p))"},
           {"(sometime-after (q) (q))", "(sometime-after (not (p)) (q))"},
           {"(sometime-before (q) (p))", "(sometime-before (p) (p))"},
           {"(within 2 (p))", "(within 1.999 (p))"},
           {"(always-within 2 (p) (q))", "(always-within 1.999 (p) (q))"},
           {"(always-within 0 (p) (p))", "(always-within 100 (q) (p))"},
           {"(hold-during 2 4 (p))", "(hold-during 2 4.001 (p))"},
           {"(hold-during 3 3.5 (p))", "(hold-during 1.999 3 (p))"},
           {"(hold-during 9 9 (p))", "(hold-during 9 10 (p))"},
           {"(hold-after 4 (not (p)))", "(hold-after 3.999 (not (p)))"},
           {"(hold-after 9 (not (q)))", "(hold-after 9 (q))"},
           {"(forall (?x - bike) (always (not (on ?x))))", "(forall (?x) (sometime (= ?x a)))"},
       }) {
    EXPECT_EQ(verdict_of(under(met, p_then_q)), "valid") << met;
    EXPECT_EQ(verdict_of(under(broken, p_then_q)), "invalid: constraint") << broken;
  }
}

TEST(Constraints, TheInitialStateAndTheOneAfterTime0AreTwo) {
  EXPECT_EQ(verdict_of(under("(always (p))", "0: (p1)")), "invalid: constraint");
  EXPECT_EQ(verdict_of(under("(hold-after 0 (p))", "0: (p1)")), "valid");
  EXPECT_EQ(verdict_of(under("(sometime-before (p) (not (p)))", "0: (p1)")), "valid");
}

TEST(Constraints, AFormulaMustBeKnownWhereverItIsTested) {
  EXPECT_EQ(verdict_of(under("(sometime (> (f) 0))", "2: (f1)")), "invalid: undefined");
  EXPECT_EQ(verdict_of(under("(and (always (p)) (preference (always (> (f) 0))))", "")),
            "invalid: undefined");
  EXPECT_EQ(verdict_of(under("(and (at end (> (f) 0)) (hold-after 2 (> (f) 0)))", "2: (f1)")),
            "valid");
}

TEST(Constraints, ComeAfterTheGoalAndBeforeSeparation) {
  Sketch sketch = under("(always (q))", "1: (p1)\n1.5: (p0)");
  EXPECT_EQ(verdict_of(sketch, {.epsilon = 1}), "invalid: constraint");
  sketch.goal = "(r)";
  EXPECT_EQ(verdict_of(sketch), "invalid: goal");
}

TEST(Constraints, AFailureNamesTheInstanceTheTimeAndTheStep) {
  const auto explained = [](const Sketch& sketch) {
    const auto [task, plan] = case_of(sketch);
    return explain(task, plan);
  };
  const Explanation first = explained(under(
      "(and (sometime (r)) (forall (?x - car) (always (imply (p) (on ?x)))))", p_then_q, "(on a)"));
  EXPECT_EQ(first.message,
            "the constraint (always (imply (p) (on b))) breaks at 2: step 1 (p1) on line 1 makes "
            "(imply (p) (on b)) false at 2");
  EXPECT_EQ(first.steps, std::vector<Index>{0});
  EXPECT_EQ(explained(under("(always-within 1 (p) (q))", p_then_q)).message,
            "the constraint (always-within 1 (p) (q)) breaks at 3: step 1 (p1) on line 1 makes (p) "
            "true at 2, and (q) does not follow in time");
  EXPECT_EQ(explained(under("(always (not (q)))", p_then_q)).steps, std::vector<Index>{2});
  EXPECT_EQ(explained(under("(sometime (r))", "")).message,
            "the constraint (sometime (r)) breaks in the end: (r) never holds");
}

TEST(Preferences, CountOnceForEachStepAndEachBindingOutside) {
  const std::string actions =
      action("go", "(preference a (p)) (forall (?x - car) (preference b (on ?x)))", "") +
      action("look", "(preference c (forall (?x) (on ?x)))", "");
  EXPECT_EQ(outcome_of({actions, "", "(go)\n(go)\n(look)"}).violations,
            (Violations{{"a", 2}, {"b", 4}, {"c", 1}}));
  EXPECT_EQ(outcome_of(under("(and (preference a (and (always (p)) (always (q))))"
                             " (forall (?x) (preference a (sometime (on ?x)))))",
                             p_then_q, "(on c)"))
                .violations,
            (Violations{{"a", 3}}));
}

TEST(Preferences, OverAllIsViolatedOnceAndOnlyWhileItsStepRuns) {
  const std::string actions = switches() + durative("work", "(preference a (over all (p)))", "");
  const auto count = [&](const std::string& steps) {
    return outcome_of({actions, "", "2: (p1)\n4: (p0)\n5: (p1)\n6: (p0)\n" + steps})
        .violations["a"];
  };
  EXPECT_EQ(count("2: (work) [2]\n0: (work) [0]"), 0);
  EXPECT_EQ(count("0: (work) [9]"), 1);
  EXPECT_EQ(count("1: (work) [2]\n2: (work) [2]\n3: (work) [2]\n5: (work) [1]"), 2);
}

TEST(Preferences, OneAcrossTimeIsOne) {
  const std::string work = durative("work", "(preference a (and (at start (p)) (at end (q))))", "");
  EXPECT_EQ(outcome_of({work, "", "0: (work) [1]"}).violations, (Violations{{"a", 1}}));
}

TEST(Preferences, ReadAndMustBeKnown) {
  const std::string actions = switches() + action("go", "(preference (p))", "") +
                              action("measure", "(preference (> (f) 0))", "");
  EXPECT_EQ(verdict_of({actions, "", "1: (go)\n1: (p1)"}), "invalid: interference at 1");
  EXPECT_EQ(verdict_of({actions, "", "1: (measure)"}), "invalid: undefined at 1");
  EXPECT_EQ(verdict_of({"", "", "", "(preference (> (f) 0))"}), "invalid: undefined");
}

TEST(Preferences, AreCountedInTheMetricAndThoseWithoutANameMakeItWorse) {
  const auto metric = [](const std::string& direction) {
    return outcome_of({"", "", "",
                       "(and (preference a (p)) (preference b (not (p))) (preference (q)))",
                       "(:metric " + direction + " (+ (* 10 (is-violated a)) (is-violated b)))"})
        .metric;
  };
  EXPECT_EQ(metric("minimize"), 11);
  EXPECT_EQ(metric("maximize"), 9);
}

TEST(HoldAfter, ReadAsSometimeNeedsOneStateFromItsTimeOn) {
  const auto verdict = [](const std::string& init) {
    return verdict_of({"", init, "", "(and)", "(:constraints (hold-after 2 (p)))"},
                      {.hold_after = HoldAfter::sometime});
  };
  EXPECT_EQ(verdict("(at 5 (p)) (at 6 (not (p)))"), "valid");
  EXPECT_EQ(verdict("(p) (at 3 (not (p)))"), "valid");
  EXPECT_EQ(verdict("(p) (at 2 (not (p)))"), "invalid: constraint");
}

}  // namespace
}  // namespace snapcheck

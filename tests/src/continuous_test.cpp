// Continuous effects. Each verdict is that of all three engines.

#include "api/judge.hpp"
#include "tests/support/cases.hpp"

namespace snapcheck {
namespace {

constexpr const char* rise = "(increase (f) #t)";
/// From f = 0 and g = 2, f rises to 1 at time 1, and is 0 again at 2.
constexpr const char* arc = "(increase (f) (* #t (g))) (decrease (g) (* #t 2))";

Sketch running(const std::string& invariant, const std::string& rates) {
  return {durative("a", "(over all " + invariant + ")", rates), "(= (f) 0) (= (g) 2)",
          "0: (a) [2]"};
}

TEST(Continuous, AnInvariantHoldsStrictlyInsideItsStep) {
  for (const auto& [invariant, rates, verdict] : std::vector<std::array<std::string, 3>>{
           {"(and (> (f) 0) (< (f) 2))", rise, "valid"},
           {"(< (f) 1.999)", rise, "invalid: invariant at 1.999"},
           {"(not (= (f) 0.5))", rise, "invalid: invariant at 0.5"},
           {"(or (<= (f) 1) (> (f) 1))", rise, "valid"},
           {"(imply (> (f) 1) (> (f) 1.5))", rise, "invalid: invariant at 1"},
           {"(forall (?x) (< (* (f) (f)) 2))", rise, "invalid: invariant at 1.41421356237310"},
           {"(> (/ 1 (- 1 (f))) 0)", rise, "invalid: invariant at 1"},
           {"(= (/ (- 1 (f)) (- 1 (f))) 1)", rise, "invalid: undefined at 1"},
           {"(and (<= (f) 1) (> (f) 0))", arc, "valid"},
           {"(< (f) 1)", arc, "invalid: invariant at 1"},
           {"(<= (f) 0.75)", arc, "invalid: invariant at 0.5"},
       }) {
    EXPECT_EQ(verdict_of(running(invariant, rates)), verdict) << invariant;
  }
}

TEST(Continuous, AnInvariantHoldsOnBothSidesOfAnEffect) {
  Sketch sketch = running("(and (> (f) 0) (< (f) 1))", rise);
  sketch.actions += action("drop", "(p)", "(assign (f) 0)");
  sketch.plan += "\n1: (drop)";
  EXPECT_EQ(verdict_of(sketch), "invalid: invariant at 1");
  sketch.init += " (p)";
  sketch.plan = "0: (a) [1.2]\n0.5: (drop)";
  EXPECT_EQ(verdict_of(sketch), "invalid: invariant at 0.5");
}

TEST(Continuous, RatesAddUpAndFollowWhatTheyRead) {
  const std::string actions =
      durative("a", "",
               "(at start (assign (g) 3)) (increase (f) (* (g) #t)) (decrease (f) (* 2 (* #t "
               "?duration)))") +
      durative("b", "",
               "(when (at start (p)) (forall (?x - car) (increase (f) #t))) (at start (not (p)))") +
      action("c", "", "(assign (g) 10)");
  const auto end_of = [&](const std::string& plan) {
    return outcome_of({actions, "(p) (= (f) 0)", plan, "(and)", "(:metric minimize (f))"}).metric;
  };
  EXPECT_EQ(end_of("0: (a) [2]"), -2);
  EXPECT_EQ(end_of("0: (a) [2]\n1.5: (c)"), Rational(3, 2));
  EXPECT_EQ(end_of("0: (b) [3]\n1: (b) [5]\n1: (a) [1]"), 7);
}

TEST(Continuous, ARateNeedsAValue) {
  EXPECT_EQ(verdict_of(running("(and)", "(increase (f) (* #t (size a)))")),
            "invalid: undefined at 0");
}

TEST(Continuous, ConstraintsAndPreferencesSeeEveryInstant) {
  Sketch sketch = running("(and)", arc);
  for (const auto& [constraint, verdict] :
       std::vector<std::array<std::string, 2>>{{"(always (<= (f) 1))", "valid"},
                                               {"(always (< (f) 1))", "invalid: constraint"},
                                               {"(always (> (g) -2))", "invalid: constraint"},
                                               {"(at end (= (f) 0))", "valid"},
                                               {"(sometime (= (f) 1))", "unsupported"}}) {
    sketch.more_problem = "(:constraints " + constraint + ")";
    EXPECT_EQ(verdict_of(sketch), verdict) << constraint;
  }
  sketch = {durative("a", "(preference low (over all (< (f) 1)))", arc), sketch.init, sketch.plan};
  EXPECT_EQ(outcome_of(sketch).violations, (Violations{{"low", 1}}));
}

TEST(Continuous, AToleranceLoosensConditionsAndNoState) {
  const Options loose{.numeric_tolerance = {1, 4}};
  EXPECT_EQ(verdict_of(running("(<= (f) 0.75)", arc), loose), "valid");
  EXPECT_EQ(verdict_of(running("(not (> (f) 0.75))", arc), loose), "valid");
  EXPECT_EQ(verdict_of(running("(< (f) 0.75)", arc), loose), "invalid: invariant at 1");
  const Sketch guarded{action("a", "", "(when (>= (f) 0.1) (p))"), "(= (f) 0)", "(a)", "(p)"};
  EXPECT_EQ(verdict_of(guarded, loose), "invalid: goal");
}

TEST(Continuous, AFailureTellsTheValueTheRatesAndTheTolerance) {
  const auto [task, plan] = case_of(running("(<= (f) 0.75)", arc));
  const std::string text = explain_with_hints(task, plan).text();
  for (const char* part : {"(<= (f) 0.75)", "(f) is 0.75", "its rate is 1",
                           "--numeric-tolerance 0.25 would accept the plan"}) {
    EXPECT_NE(text.find(part), std::string::npos) << part << " is not in: " << text;
  }
}

}  // namespace
}  // namespace snapcheck

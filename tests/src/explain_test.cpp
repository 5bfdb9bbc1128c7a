#include "api/judge.hpp"
#include "tests/support/cases.hpp"

namespace snapcheck {
namespace {

std::string explanation_of(const Sketch& sketch, const Options& options = {}) {
  const auto [task, plan] = case_of(sketch);
  return explain_with_hints(task, plan, options).text();
}

TEST(Explanation, SaysWhoLastChangedWhatIsFalse) {
  const std::string actions =
      action("use", "(p) (not (q))", "(not (p))") + action("again", "", "(not (p))");
  EXPECT_EQ(explanation_of({actions, "(p)", "; first\n1: (use)\n2: (again)\n3: (use)"}),
            "step 3 (use) on line 4 needs (p), which is false; (p) was made false at 1 by step 1 "
            "(use) on line 2");
  EXPECT_EQ(explanation_of({"", "(on b) (at 2 (not (on b)))", "", "(forall (?v - car) (on ?v))"}),
            "the goal needs (on a), (on b), which are false; (on a) has been false from the start; "
            "(on b) was made false at 2 by the timed literal (at 2 (not (on b)))");
}

TEST(Explanation, GivesBothSidesOfAComparisonAndWhatHasNoValue) {
  EXPECT_EQ(explanation_of(
                {durative("go", "(over all (> (* 2 (f)) 3))", ""), "(= (f) 1.5)", "0: (go) [1]"}),
            "step 1 (go) on line 1 needs over all (> (* 2 (f)) 3), which is false; "
            "(> (* 2 (f)) 3) compares 3 with 3; (f) has been 1.5 from the start");
  EXPECT_EQ(explanation_of({action("go", "", "(increase (f) (/ 1 0))"), "", "(go)"}),
            "step 1 (go) on line 1 has the effect (increase (f) (/ 1 0)), which is undefined; (f) "
            "has no value; (/ 1 0) divides by zero");
}

TEST(Explanation, NamesBothStepsAndTheAtomOfAClash) {
  const std::string actions =
      action("look", "(p)", "") + durative("take", "", "(at end (not (p)))");
  EXPECT_EQ(explanation_of({actions, "(p)", "0: (take) [1]\n1: (look)"}),
            "the end of step 1 (take) on line 1 deletes (p), which step 2 (look) on line 2 reads "
            "at the same time");
  EXPECT_EQ(explanation_of({actions, "(p)", "0: (take) [1]\n0.75: (look)"}, {.epsilon = 1}),
            "step 2 (look) on line 2 reads (p) at 0.75, which the end of step 1 (take) on line 1 "
            "deletes only 0.25 later; --epsilon is 1");
}

TEST(Explanation, SaysWhichToleranceAcceptsADuration) {
  EXPECT_EQ(
      explanation_of({durative("go", "", "", "(= ?duration (/ 10 3))"), "", "0: (go) [3.333]"}),
      "step 1 (go) on line 1 lasts 3.333, but (= ?duration (/ 10 3)) needs exactly 10/3; "
      "it misses by 1/3000; --duration-tolerance 0.0004 would accept the plan");
}

std::string hint_for(const Sketch& sketch) {
  const auto [task, plan] = case_of(sketch);
  const std::vector<std::string> hints = explain_with_hints(task, plan).hints;
  return hints.empty() ? "none" : hints.front();
}

TEST(Hints, NameJustTheFlagsThatMakeThePlanValid) {
  const std::string actions = "(:process tick :effect (increase (g) #t))" +
                              action("add", "", "(increase (f) 1)") +
                              action("use", "(> (f) 0)", "") + action("late", "(>= (g) 2)", "") +
                              durative("go", "", "", "(= ?duration 1)");
  const auto hint = [&](const std::string& plan, const std::string& goal = "(and)") {
    return hint_for({actions, "(= (f) 0) (= (g) 0)", plan, goal});
  };
  EXPECT_EQ(hint("1: (add)\n1: (use)"), "--same-time ordered would accept the plan");
  EXPECT_EQ(hint("1.5: (add)\n1.5: (use)\n1.5: (late)"),
            "--same-time ordered --numeric-tolerance 0.5 would accept the plan");
  EXPECT_EQ(hint("0: (go) [1.1]\n2: (go) [1.25]"),
            "--duration-tolerance 0.25 would accept the plan");
  EXPECT_EQ(hint("1: (add)\n1: (use)", "(p)"), "none");
  EXPECT_EQ(hint("0: (go) [1.1]", "(p)"), "none");
  EXPECT_EQ(hint("1: (late)", "(p)"), "none");
}

TEST(Explanation, OfATrueDerivedAtomLeadsInNoCircle) {
  const std::string rules = "(:derived (p) (or (q) (on a))) (:derived (q) (p))";
  EXPECT_EQ(explanation_of({rules, "(on a)", "", "(not (q))"}),
            "the goal needs (not (q)), which is false; (q) is true by its rules, because of (p); "
            "(p) is true by its rules, because of (on a); (on a) has been true from the start");
  const std::string links = "(:derived (p) (or (q) (r))) (:derived (q) (p)) (:derived (r) (on a))";
  EXPECT_NE(explanation_of({links, "(on a)", "", "(not (q))"})
                .find("(p) is true by its rules, because of (r);"),
            std::string::npos);
}

TEST(Explanation, SaysWhyAStepIsBad) {
  const std::string park = "(:action park :parameters (?v - car))";
  EXPECT_EQ(explanation_of({park, "", "(prak a)"}),
            "step 1 (prak a) on line 1 names the undeclared action 'prak'; did you mean 'park'?");
  EXPECT_EQ(explanation_of({park, "", "(park c)"}),
            "step 1 (park c) on line 1 gives 'c' of type bike for ?v, which needs type car");
  EXPECT_EQ(explanation_of({park, "", "(park a b)"}),
            "step 1 (park a b) on line 1 has 2 arguments, but the action takes 1");
}

}  // namespace
}  // namespace snapcheck

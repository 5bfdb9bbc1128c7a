// The rules of docs/semantics.md, each on all three engines.

#include "tests/support/cases.hpp"

namespace snapcheck {
namespace {

std::string setters() {
  return action("add-p", "", "(p)") + action("del-p", "", "(not (p))") +
         action("need-p", "(p)", "") + action("inc-f", "", "(increase (f) 1)") +
         action("set-f", "", "(assign (f) 5)");
}

TEST(Semantics, AnInvariantHoldsFromAfterItsStartToJustBeforeItsEnd) {
  const std::string actions = setters() + durative("hold", "(over all (p))", "");
  EXPECT_EQ(verdict_of({actions, "", "1: (hold) [2]"}), "invalid: invariant at 1");
  EXPECT_EQ(verdict_of({actions, "", "1: (hold) [2]\n1: (add-p)\n3: (del-p)"}), "valid");
  EXPECT_EQ(verdict_of({actions, "(p)", "1: (hold) [2]\n2.9: (del-p)\n2.95: (add-p)"}),
            "invalid: invariant at 2.9");
  EXPECT_EQ(verdict_of({actions, "", "1: (hold) [0]"}), "valid");
  EXPECT_EQ(verdict_of({actions, "(p)", "0: (hold) [1]\n0: (hold) [3]\n2: (del-p)"}),
            "invalid: invariant at 2");
}

TEST(Semantics, SimultaneousSnapActionsMustNotInterfere) {
  const std::string actions =
      setters() + action("mention-p", "(or (q) (p))", "") + action("flip", "", "(p) (not (p))");
  EXPECT_EQ(verdict_of({actions, "(p)", "1: (need-p)\n1: (add-p)"}), "invalid: interference at 1");
  EXPECT_EQ(verdict_of({actions, "(q)", "1: (del-p)\n1: (mention-p)"}),
            "invalid: interference at 1");
  EXPECT_EQ(verdict_of({actions, "", "1: (flip)\n1: (add-p)"}), "invalid: interference at 1");
  EXPECT_EQ(verdict_of({actions, "", "1: (add-p)\n1: (add-p)\n2: (flip)", "(p)"}), "valid");
  EXPECT_EQ(verdict_of({actions, "", "1: (add-p)\n1.000000000000000000000000000001: (need-p)"}),
            "valid");
  EXPECT_EQ(verdict_of(
                {durative("blink", "", "(at start (p)) (at end (not (p)))"), "", "0: (blink) [0]"}),
            "invalid: interference at 0");
  EXPECT_EQ(verdict_of({setters() + durative("late", "", "(at end (p))"), "(p)",
                        "0.1: (late) [0.2]\n0.3: (need-p)"}),
            "invalid: interference at 0.3");
}

TEST(Semantics, EqualSnapActionsAreTwoOrOne) {
  const std::string actions =
      "(:durative-action use :parameters (?x) :duration () :condition (at start (p)) :effect (and "
      "(at start (not (p))) (at end (on ?x))))" +
      action("pay", "(p)", "(not (p)) (increase (f) 1)");
  const Sketch twins{actions, "(p)", "0: (use a) [1]\n0: (use b) [2]", "(and (on a) (on b))"};
  EXPECT_EQ(verdict_of(twins), "invalid: interference at 0");
  EXPECT_EQ(verdict_of(twins, {EqualSnaps::merged}), "valid");
  EXPECT_EQ(verdict_of({actions, "(p) (= (f) 0)", "0: (pay)\n0: (pay)"}, {EqualSnaps::merged}),
            "invalid: interference at 0");
}

TEST(Semantics, AStepMustFitItsAction) {
  const std::string actions =
      "(:action park :parameters (?v - (either car)))(:action ride :parameters (?v - vehicle))" +
      durative("wait", "", "");
  for (const char* step : {"0: (park c)", "0: (park)", "0: (park a b)", "0: (park z)", "0: (fly)",
                           "-1: (park a)", "0: (wait)", "0: (wait) [-1]"}) {
    EXPECT_EQ(verdict_of({actions, "", step}), "invalid: bad-step") << step;
  }
  EXPECT_EQ(verdict_of({actions, "", "0: (park a)\n0: (ride c)"}), "valid");
}

TEST(Semantics, DurationsAreExactUnlessToleranceIsGiven) {
  const std::string third = durative("go", "", "", "(= ?duration (/ 10 3))");
  EXPECT_EQ(verdict_of({third, "", "0: (go) [10/3]"}), "valid");
  EXPECT_EQ(verdict_of({third, "", "2: (go) [3.333]"}), "invalid: duration at 2");
  EXPECT_EQ(verdict_of({third, "", "2: (go) [3.333]"}, {.duration_tolerance = {1, 3000}}), "valid");
  EXPECT_EQ(verdict_of({third, "", "2: (go) [3.333]"}, {.duration_tolerance = {1, 3001}}),
            "invalid: duration at 2");
  const std::string late = setters() + durative("go", "", "", "(at end (<= ?duration (f)))");
  EXPECT_EQ(verdict_of({late, "(= (f) 1)", "0: (go) [4]\n1: (set-f)"}), "valid");
  EXPECT_EQ(verdict_of({late, "(= (f) 9)", "0: (go) [6]\n1: (set-f)"}), "invalid: duration at 6");
  EXPECT_EQ(verdict_of({late, "(= (f) 9)", "0: (go) [6]\n6: (inc-f)"}),
            "invalid: interference at 6");
}

TEST(Semantics, TheFirstFailureIsReportedWithItsState) {
  const std::string actions = setters() + durative("brief", "", "", "(<= ?duration 1)") +
                              durative("hold", "(over all (p))", "(at start (q))");
  const std::string clash = "1: (add-p)\n1: (del-p)\n";
  EXPECT_EQ(verdict_of({actions, "", clash + "1: (inc-f)\n1: (need-p)\n1: (brief) [2]"}),
            "invalid: duration at 1");
  EXPECT_EQ(verdict_of({actions, "", clash + "1: (inc-f)\n1: (need-p)"}),
            "invalid: precondition at 1");
  EXPECT_EQ(verdict_of({actions, "", clash + "1: (inc-f)"}), "invalid: undefined at 1");
  EXPECT_EQ(verdict_of({actions, "", clash + "9: (nothing)"}), "invalid: bad-step");
  EXPECT_EQ(outcome_of({actions, "", clash + "1: (hold) [1]"}).last_state.atoms.size(), 0);
  EXPECT_EQ(outcome_of({actions, "", "1: (hold) [1]"}).last_state.atoms.size(), 1);
  EXPECT_EQ(verdict_of({actions, "", "", "(p)"}), "invalid: goal");
  EXPECT_EQ(verdict_of({actions, "(p)", "", "(p)"}), "valid");
}

TEST(Semantics, SeparationIsTheLeastGapBetweenInterferingSnapActions) {
  const Sketch sketch{setters(), "", "0: (add-p)\n0.01: (add-p)\n0.51: (need-p)\n0.76: (del-p)"};
  EXPECT_EQ(outcome_of(sketch).separation, number("0.25"));
  EXPECT_EQ(verdict_of(sketch, {.epsilon = {1, 4}}), "valid");
  EXPECT_EQ(verdict_of(sketch, {.epsilon = 1}), "invalid: separation at 0.51");
  EXPECT_EQ(outcome_of({setters(), "(= (f) 0)", "0: (inc-f)\n1: (inc-f)"}).separation,
            std::nullopt);
}

TEST(Semantics, ConditionsFollowKleenesLogic) {
  for (const auto& [goal, verdict] : std::vector<std::pair<std::string, std::string>>{
           {"(or (p) (> (f) 0))", "valid"},
           {"(or (q) (> (f) 0))", "invalid: undefined"},
           {"(and (q) (> (f) 0))", "invalid: goal"},
           {"(not (= (f) (f)))", "invalid: undefined"},
           {"(imply (> (f) 0) (p))", "valid"},
           {"(= (/ 1 (g)) 0)", "invalid: undefined"},
           {"(= (* 0 (f)) 0)", "invalid: undefined"},
           {"(> (g) 0)", "invalid: goal"},
           {"(exists (?v - car) (= (size ?v) 2))", "valid"},
           {"(forall (?v - vehicle) (= (size ?v) 2))", "invalid: undefined"}}) {
    EXPECT_EQ(verdict_of({"", "(p) (= (g) 0) (= (size b) 2)", "", goal}), verdict) << goal;
  }
}

TEST(Semantics, NumericEffectsReadTheStateBefore) {
  const std::string actions = setters() + action("swap", "", "(assign (f) (g)) (assign (g) (f))") +
                              action("twice", "", "(increase (f) 2) (decrease (f) 0.5)") +
                              action("clash", "", "(assign (f) 1) (increase (f) 1)") +
                              action("copy", "", "(assign (g) (f))") +
                              action("split", "", "(scale-down (f) (g))") +
                              durative("fill", "", "(at end (scale-up (f) ?duration))");
  const std::string init = "(= (f) 3) (= (g) 0)";
  EXPECT_EQ(verdict_of({actions, init, "(swap)", "(and (= (f) 0) (= (g) 3))"}), "valid");
  EXPECT_EQ(verdict_of({actions, init, "0: (twice)\n0: (inc-f)", "(= (f) 5.5)"}), "valid");
  EXPECT_EQ(verdict_of({actions, init, "0: (fill) [1/3]", "(= (f) 1)"}), "valid");
  EXPECT_EQ(verdict_of({actions, init, "(split)"}), "invalid: undefined at 1");
  for (const char* plan : {"0: (clash)", "0: (set-f)\n0: (set-f)", "0: (set-f)\n0: (inc-f)",
                           "0: (copy)\n0: (inc-f)"}) {
    EXPECT_EQ(verdict_of({actions, init, plan}), "invalid: interference at 0") << plan;
  }
}

TEST(Semantics, ConditionalEffectsAlwaysReadAndOnlySometimesWrite) {
  const std::string actions = setters() +
                              action("maybe", "", "(when (p) (and (q) (assign (g) (f))))") +
                              action("del-q", "", "(not (q))");
  EXPECT_EQ(verdict_of({actions, "", "0: (maybe)\n0: (del-p)"}), "invalid: interference at 0");
  EXPECT_EQ(verdict_of({actions, "", "0: (maybe)\n0: (del-q)\n0: (set-f)"}), "valid");
  EXPECT_EQ(verdict_of({actions, "(p)", "0: (maybe)"}), "invalid: undefined at 0");
}

TEST(Semantics, EarlierConditionsOfAnEndEffectAreRemembered) {
  const std::string actions =
      setters() +
      durative("watch", "",
               "(when (at start (p)) (at end (q))) (when (over all (p)) (at end (r)))") +
      durative("gauge", "", "(when (and (at start (p)) (over all (> (f) 0))) (at end (q)))");
  EXPECT_EQ(
      verdict_of({actions, "(p)", "0: (watch) [3]\n1: (del-p)\n2: (add-p)", "(and (q) (not (r)))"}),
      "valid");
  EXPECT_EQ(verdict_of({actions, "(p)", "0: (watch) [3]\n3: (del-p)", "(and (q) (r))"}), "valid");
  EXPECT_EQ(verdict_of({actions, "", "0: (watch) [0]", "(and (not (q)) (r))"}), "valid");
  EXPECT_EQ(verdict_of({actions, "(p)", "0: (watch) [3]\n0: (del-p)"}),
            "invalid: interference at 0");
  EXPECT_EQ(verdict_of({actions, "(p)", "1: (gauge) [3]"}), "invalid: undefined at 1");
  EXPECT_EQ(verdict_of({actions, "", "1: (gauge) [3]"}), "valid");
}

TEST(Semantics, TimedLiteralsAllApplyAndTheMakespanWaitsForThoseThatTheGoalNeeds) {
  const Sketch sketch{setters(), "(at 1 (p)) (at 50 (q)) (at 60 (= (f) 7))", "2: (need-p)", "(q)",
                      "(:metric maximize (+ (f) (total-time)))"};
  EXPECT_EQ(outcome_of(sketch).makespan, 50);
  EXPECT_EQ(outcome_of(sketch).metric, 57);
  EXPECT_EQ(verdict_of({setters(), "(p) (at 1 (p))", "1: (need-p)"}), "invalid: interference at 1");
  EXPECT_EQ(outcome_of({"", "", "", "(and)", "(:metric minimize (f))"}).metric, std::nullopt);
}

}  // namespace
}  // namespace snapcheck

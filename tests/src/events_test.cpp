// Processes and events. Each verdict is that of all three engines.

#include "support/format.hpp"
#include "tests/support/cases.hpp"

namespace snapcheck {
namespace {

std::string ticking() { return process("tick", "", "(increase (f) #t)"); }

/// The last value of g, or else the verdict.
std::string result_of(const std::string& world, const std::string& plan,
                      const Options& options = {}) {
  const Outcome outcome = outcome_of(
      {world, "(= (f) 0) (= (g) 0) (= (size a) 0)", plan, "(and)", "(:metric minimize (g))"},
      options);
  return outcome.valid() ? outcome.metric->str() : summary_of(outcome);
}

std::string note_when(std::string_view condition) {
  return event("note", formatted("(not (p)) {}", condition), "(p) (assign (g) (f))");
}

TEST(Events, FireAsSoonAsTheyCan) {
  for (const auto& [condition, time] :
       std::vector<std::array<std::string, 2>>{{"(>= (f) 2)", "2"},
                                               {"(> (f) 2)", "2"},
                                               {"(= (f) 2)", "2"},
                                               {"(>= (f) 3)", "3"},
                                               {"(> (f) 3)", "0"},
                                               {"(>= (* (f) (- 2 (f))) 1)", "1"},
                                               {"(> (* (f) (- 2 (f))) 1)", "0"},
                                               {"(> (* (f) (f) (f)) 2)", "1.25992104989487"},
                                               {"(> (f) (size b))", "0"}}) {
    EXPECT_EQ(result_of(ticking() + note_when(condition), "3: @PlanEND"), time) << condition;
  }
}

TEST(Events, ComeBeforeTheStepsAtTheirTimeUnlessTheyHoldOnlyAfterIt) {
  const std::string step = ticking() + action("a", "(p)", "");
  EXPECT_EQ(result_of(step + note_when("(>= (f) 2)"), "2: (a)"), "2");
  EXPECT_EQ(result_of(step + note_when("(> (f) 2)"), "2: (a)\n3: @PlanEND"),
            "invalid: precondition at 2");
}

TEST(Events, CascadeInWavesThatMustNotInterfereOrRepeat) {
  const std::string first = ticking() + note_when("(>= (f) 1)");
  const std::string second = event("second", "(p) (not (q))", "(q) (increase (g) 10)");
  EXPECT_EQ(result_of(first + second, "2: @PlanEND"), "11");
  EXPECT_EQ(result_of(first + second + event("rival", "(p) (not (r))", "(r) (assign (g) 0)"),
                      "2: @PlanEND"),
            "invalid: interference at 1");
  EXPECT_EQ(result_of(first + event("undo", "(p)", "(not (p))"), "2: @PlanEND"),
            "invalid: event at 1");
  EXPECT_EQ(result_of(event("stuck", "", "(q)"), ""), "invalid: event at 0");
}

TEST(Events, AnInvariantSeesNoStateInsideATimePoint) {
  const std::string world = ticking() + durative("a", "(over all (not (q)))", "") +
                            event("up", "(not (p)) (>= (f) 1)", "(p) (q)");
  EXPECT_EQ(result_of(world, "0: (a) [2]"), "invalid: invariant at 1");
  EXPECT_EQ(result_of(world + event("down", "(q)", "(not (q))"), "0: (a) [2]"), "0");
}

TEST(Events, ALaterRootMayRestOnAnEarlierOne) {
  // Each time g gets the time t with t * t = g + 2: four nested roots, of degree 16.
  const std::string nested = event("nest", "(< (size a) 4) (>= (* (f) (f)) (+ (g) 2))",
                                   "(assign (g) (f)) (increase (size a) 1)");
  EXPECT_EQ(result_of(ticking() + nested, "3: @PlanEND"), "1.99036945334439");
  const std::string periodic =
      event("lap", "(>= (* (f) (f)) 2)", "(assign (f) 0) (increase (g) (f))");
  EXPECT_EQ(result_of(ticking() + periodic, "100: @PlanEND"), "98.9949493661167");
}

TEST(Processes, StopThemselvesAtTheirBounds) {
  for (const char* bound : {"(< (g) 2)", "(<= (g) 2)"}) {
    const std::string fill = process("fill", bound, "(increase (g) #t)");
    EXPECT_EQ(result_of(fill, "5: @PlanEND"), "2");
    EXPECT_EQ(result_of(fill + process("drain", "", "(decrease (g) (* #t 0.5))"), "5: @PlanEND"),
              "unsupported at 4");
  }
}

TEST(Processes, RunToTheLastStepOrALaterMarker) {
  const std::string world =
      ticking() + process("late", "(> (f) 1)", "(increase (g) (* #t (f)))") + action("a", "", "");
  EXPECT_EQ(result_of(world, ""), "0");
  EXPECT_EQ(result_of(world, "3: (a)"), "4");
  EXPECT_EQ(result_of(world, "2: (a)\n3: @PlanEND"), "4");
  EXPECT_EQ(result_of(world, "1: (late)\n3: (a)\n2: @PlanEND"), "4");
  EXPECT_EQ(outcome_of({world, "(= (f) 0) (= (g) 0)", "2: (a)\n3: @PlanEND"}).makespan, 3);
}

TEST(SameTime, OrderedStepsFollowEachOtherWithEventsBetween) {
  const std::string world =
      action("a", "(not (p))", "(p)") + event("count", "(p)", "(not (p)) (increase (g) 1)");
  const Options ordered{.same_time = SameTime::ordered};
  EXPECT_EQ(result_of(world, "1: (a)\n1: (a)"), "invalid: interference at 1");
  EXPECT_EQ(result_of(world, "1: (a)\n1: (a)", ordered), "2");
  const std::string steps = action("a", "", "(p)") + action("b", "(p)", "");
  EXPECT_EQ(result_of(steps, "1: (a)\n1: (b)", ordered), "0");
  EXPECT_EQ(result_of(steps, "1: (b)\n1: (a)", ordered), "invalid: precondition at 1");
}

TEST(Separation, CountsAnEventAgainstEachStepThatDidNotSetItOff) {
  const std::string world = ticking() + event("ring", "(>= (f) 2) (not (p))", "(p)") +
                            event("echo", "(q) (not (r))", "(r)") + action("hear", "(p)", "") +
                            action("call", "", "(q)") + action("peek", "(not (r))", "");
  const auto separation = [&](const std::string& plan) {
    return outcome_of({world, "(= (f) 0)", plan}).separation;
  };
  EXPECT_EQ(separation("2: (hear)"), 0);
  EXPECT_EQ(separation("2.5: (hear)"), number("0.5"));
  EXPECT_EQ(separation("1: (call)"), std::nullopt);
  EXPECT_EQ(separation("1: (call)\n1: (peek)"), 0);
  EXPECT_EQ(separation("0.75: (peek)\n1: (call)"), number("0.25"));
  EXPECT_EQ(verdict_of({world, "(= (f) 0)", "2: (hear)"}, {.epsilon = {1, 1000}}),
            "invalid: separation at 2");
}

TEST(Makespan, LastsUntilTheGoalHoldsForGood) {
  const auto makespan = [](const std::string& world, const std::string& init) {
    return outcome_of({action("go", "", "") + world, init, "1: (go)", "(p)"}).makespan;
  };
  EXPECT_EQ(makespan("", "(p) (at 9 (q))"), 1);
  EXPECT_EQ(makespan("", "(at 4 (p)) (at 9 (q))"), 4);
  EXPECT_EQ(makespan("", "(p) (at 4 (not (p))) (at 6 (p)) (at 9 (q))"), 6);
  const Real root = makespan(ticking() + event("ripen", "(>= (* (f) (f)) 8) (not (p))", "(p)"),
                             "(= (f) 0) (at 9 (q))");
  EXPECT_EQ(root * root, 8);
}

}  // namespace
}  // namespace snapcheck

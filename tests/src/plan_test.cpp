#include "pddl/print.hpp"
#include "tests/support/cases.hpp"

namespace snapcheck {
namespace {

/// The plan in standard form, after the kind of each diagnostic; or the first error.
std::string reading_of(std::string text) {
  const Task task =
      case_of({"(:action go :parameters (?x)) (:durative-action stay :duration ())"}).task;
  Diagnostics diagnostics;
  const std::optional<Plan> plan = PlanReader(task).read({"plan", std::move(text)}, diagnostics);
  if (!plan) {
    const Diagnostic& error =
        *std::ranges::find(diagnostics, Diagnostic::Kind::error, &Diagnostic::kind);
    return "line " + std::to_string(error.line) + ": " + error.message;
  }
  return std::string(diagnostics.size(), 'w') + print_plan(task, *plan);
}

TEST(PlanReader, ReadsWhatPlannersPrint) {
  for (const auto& [text, reading] : std::vector<std::pair<std::string, std::string>>{
           {"", ""},
           {"; nothing\n\n", ""},
           {"2:(STAY)[1.50]\n  .5 :\t( go   a ) ; late\n", "2: (stay) [1.5]\n0.5: (go a)\n"},
           {"(go a)\n(stay) [10/3]\n; cost = 2", "1: (go a)\n2: (stay) [10/3]\n"},
           {"(go a) (go b)", "1: (go a)\n2: (go b)\n"},
           {"1e-05:\n (go\n a)\n3: (stay)\n [2.]", "0.00001: (go a)\n3: (stay) [2]\n"},
           {"0: (go a) [0.000]", "0: (go a)\n"},
           {"0: (go a) [1]", "w0: (go a)\n"},
           {"0.0002:   (STAY) [1.0000])\n", "0.0002: (stay) [1]\n"},
           {" 0.0003: (STAY) [D:3.00; C:1.00]", "0.0003: (stay) [3]\n"},
           {"step    0: GO A\n        1: GO B\n", "0: (go a)\n1: (go b)\n"},
           {";;;; Solution Found\n0: (go a)", "0: (go a)\n"},
           {"(f) is bounded\n; Plan found with metric 9\n0: (go b)\nb (1 | 2)(G);;;; Solution "
            "Found\n; Time 0\n1: (go a)",
            "w1: (go a)\n"},
           {"12:30:01 started\n0: (go a)\nMakespan: 4 (steps)x\n", "w0: (go a)\n"},
           {"(go a)\n[INFO] done\n[t=0.1s, 9 KB] Plan length: 1 step(s).", "w1: (go a)\n"},
           {"\x1b[01;34m1: (go a)\x1b[00m", "1: (go a)\n"},
           {"-1: (fly nobody)", "-1: (fly nobody)\n"},
       }) {
    EXPECT_EQ(reading_of(text), reading) << text;
  }
}

TEST(PlanReader, ReadsOtherWaysToWriteAStep) {
  for (const auto& [text, reading] : std::vector<std::pair<std::string, std::string>>{
           {"1. (go a)\n2.(stay) [3]\n", "w1: (go a)\n2: (stay) [3]\n"},
           {"0) (go a)\n1) (go b)\n", "w0: (go a)\n1: (go b)\n"},
           {"0: go(a)\n1/3: stay() [2]\n4: fly(a, b)",
            "w0: (go a)\n1/3: (stay) [2]\n4: (fly a b)\n"},
           {"0.0:\t(stay) [0.33?]\n0.66?:\t(stay) [1.0]\n",
            "w0: (stay) [0.33]\n0.66: (stay) [1]\n"},
           {"0: (go a)\n0: -----waiting---- [4.0]\n4.0: (go b)\n", "w0: (go a)\n4: (go b)\n"},
           {"(0.00,4.00)------>waiting\n4.00: (go b )\n", "w4: (go b)\n"},
           {"1: (stay) [2]\n3: @PlanEND", "1: (stay) [2]\n"},
           {"1: (stay) [2]\n2: @PlanEND", "w1: (stay) [2]\n"},
           {"0: (go a)\n0: -----waiting---- [4]", "w0: (go a)\n4: @PlanEND\n"},
           {"0: (go a)\n1.0: (go b)\n1.0: @PlanEND ", "0: (go a)\n1: (go b)\n"},
       }) {
    EXPECT_EQ(reading_of(text), reading) << text;
  }
}

TEST(PlanReader, ReadsWhatChatModelsWrite) {
  for (const std::string text :
       {"- (go a)\n* (go b)", "`(go a)`\n**(go b)**", "1. **(go a)**\n2. `(go b)`",
        "**Step 1:** (go a)\n**Step 2:** (go b)", "1. 1: (go a)\n2. 2: (go b)",
        "First (go c) is tempting.\n```pddl\n(go a)\n(go b)\n```\nSo (go b) comes last.",
        "<think>\n```\n(go c)\n```\n</think>\n(go a)\n(go b)",
        "Do (go c)? <plan>(go a) (go b)</plan>", "[PLAN]\n(go a)\n(go b)\n[PLAN END]\n(go c)",
        "<answer>\n```\n(go a)\n(go b)\n```\n</answer>"}) {
    const std::string reading = reading_of(text);
    EXPECT_EQ(reading.substr(reading.find_first_not_of('w')), "1: (go a)\n2: (go b)\n") << text;
  }
}

TEST(PlanReader, SkipsNoLineThatHoldsAStep) {
  for (const std::string last :
       {"Then do (go b) as well.", "and then go(b), too", "go b", "## Last of all, (go b)."})
    EXPECT_TRUE(reading_of("(go a)\n" + last).starts_with("line 2: ")) << last;
  EXPECT_TRUE(reading_of("```\n(go a)\n```\nOr:\n```\n(go b)\n```").starts_with("line 6: "));
  EXPECT_EQ(reading_of("(go a)\nThat is how to go (I think) there."), "w1: (go a)\n");
}

TEST(PlanReader, ReadsNyxAndPlansThatAreCutFromALog) {
  EXPECT_EQ(reading_of("  0.000:\tgo a\t[0.0]\n  0.000:\tadvance-time\t[0.5]"),
            "ww0: (go a)\n0.5: @PlanEND\n");
  EXPECT_EQ(reading_of("0: stay_durative_start [0.0]\n2: stay_durative_end [0.0]"),
            "w0: (stay) [2]\n");
  EXPECT_EQ(reading_of("0: (go a)\n(G)(G)b (2.000 | 1.000)"), "w0: (go a)\n");
}

TEST(PlanReader, TellsWhoseNotationItIs) {
  const auto provenance_of = [](std::string text) {
    const Task task = case_of({"(:action go :parameters (?x))"}).task;
    Diagnostics diagnostics;
    Provenance found;
    EXPECT_TRUE(PlanReader(task).read({"plan", std::move(text)}, diagnostics, &found));
    return found;
  };
  using enum SameTime;
  EXPECT_EQ(provenance_of("0: (go a)\n3: @PlanEND"), Provenance{});
  EXPECT_EQ(provenance_of("; makespan = 0\n0: (go a)"), Provenance{});
  EXPECT_EQ(provenance_of("; cost = 1\n; makespan = 0\n0: (go a)"), Provenance{ordered});
  EXPECT_EQ(provenance_of("Domain parsed\nDelta time search-execution model:0.25\nFound Plan:\n0: "
                          "(go a)\nPlan-Length:1\n"),
            (Provenance{ordered, Conventions::enhsp, Rational(1, 4)}));
  EXPECT_EQ(
      provenance_of("; --Plan #00001---\n; -- Discretisation: 0.500---\n0.000: ( go a) [0.000]\n"),
      (Provenance{ordered, Conventions::upmurphi, Rational(1, 2)}));
  EXPECT_EQ(provenance_of("===== NYX Planning Configuration ====\n\t* time discretisation: 2.0\n"
                          "===== Plan =====\n\tPlan File: p\n 0.000:\tgo(a)\t[0.0]\n" +
                          std::string(49, '=') + "\n"),
            (Provenance{ordered, Conventions::nyx, 2}));
}

TEST(PlanReader, SkipsOnlyFfsOwnReachGoal) {
  EXPECT_EQ(reading_of("step 0: GO A\n1: REACH-GOAL\n"), "w0: (go a)\n");
  EXPECT_EQ(reading_of("(GO A)\n(REACH-GOAL)\n"), "w1: (go a)\n");
  EXPECT_EQ(reading_of("(reach-goal)\n(go a)"), "1: (reach-goal)\n2: (go a)\n");
  EXPECT_EQ(reading_of("(reach-goal a)"), "1: (reach-goal a)\n");
  EXPECT_EQ(
      case_of({.actions = "(:action reach-goal)", .plan = "step 0: REACH-GOAL"}).plan.steps.size(),
      1);
}

TEST(PlanReader, DropsNothingForAMarkerInAComment) {
  for (const std::string marker :
       {";;;; Solution Found", "; Plan found with metric 3", "; Version LPG-td-1.4", "; Length 1",
        "; Metric time: 3", "; Found Plan:", "; ff: found legal plan as follows",
        "; SequentialPlan:", "; Plan found with cost: 2", ";; Problem unsolvable!"}) {
    for (const char* before : {"", " ", " ; see ", "\n; see ", "\n"}) {
      const std::string first = "0: (go a)" + (before + marker);
      EXPECT_EQ(reading_of(first + "\n1: (go b)\n"), "0: (go a)\n1: (go b)\n") << first;
      EXPECT_EQ(reading_of(first), "0: (go a)\n") << first;
    }
    EXPECT_EQ(reading_of("(go a)\n" + marker + "\n(go b)\nDone"), "w1: (go a)\n2: (go b)\n")
        << marker;
    EXPECT_EQ(reading_of("(go a) " + marker + "\n(go b)"), "1: (go a)\n2: (go b)\n") << marker;
    EXPECT_EQ(reading_of("step 0: GO A" + marker + "\n1: GO B"), "0: (go a)\n1: (go b)\n")
        << marker;
  }
}

TEST(PlanReader, JoinsStepsAcrossTextOnlyIfTheirTimesGoOn) {
  EXPECT_EQ(reading_of("(go a)\n# Plan found with cost: 2\n(go b)"), "w1: (go a)\n2: (go b)\n");
  EXPECT_EQ(reading_of("0: (go a)\nlow memory\n1: (go b)"), "w0: (go a)\n1: (go b)\n");
  EXPECT_EQ(reading_of("(go a)\n# and back\n(go b)"), "w1: (go a)\n2: (go b)\n");
  EXPECT_EQ(reading_of("Best plan:\n(go a)\n(go b)\nDone"), "w1: (go a)\n2: (go b)\n");
  for (const char* text :
       {"0: (go a)\nBetter:\n0: (go b)", "(go a)\nBetter:\n(go b)",
        "0: (go a)\n0: @PlanEND\n0: (go b)", "0: (go a)\n;;;; Solution Found\n0: (go b)",
        "1: (go a)\nBetter:\n2: (go b)\n0: (go a)", "step 0: GO A\nAgain\nstep 0: GO A"}) {
    EXPECT_TRUE(reading_of(text).starts_with("line 2: the steps before and after")) << text;
  }
}

TEST(PlanReader, RefusesNumbersThatAreUnclear) {
  for (const char* line : {"1. (go b)", "2: (go b)", "2. go b", "(go b)"}) {
    EXPECT_TRUE(reading_of("1. (go a)\n" + std::string(line)).starts_with("line 2: ")) << line;
  }
}

TEST(PlanReader, NeverCutsAPlanShort) {
  for (const char* line : {"1: (go a",
                           "1: go a)",
                           "1: go a",
                           "1 (go a)",
                           "1:",
                           "1.",
                           "1: (stay) [",
                           "1: (stay) [2",
                           "1: (stay) []",
                           "1: (stay) [x]",
                           "1: (stay) 2",
                           "1: (stay) [2] soon",
                           "1.2.3: (go a)",
                           "l.5: (go a)",
                           "t=1: (stay) [2]",
                           "> (go a)",
                           "(go a)",
                           "1: (stay) [1/0]",
                           "1: (stay) [C:1]",
                           "1: ()",
                           "1: (go ?x)",
                           "nan: (stay) [nan]",
                           "1:30: (go a)",
                           "0:01:30 (go a)",
                           "1.0 go a)",
                           "1.0s: (go a",
                           "1e-",
                           "1. (go a)",
                           "1: go(a,",
                           "1: go(a b)",
                           "go(a, b)",
                           "1: -----waiting---- [4",
                           "1: @Plan",
                           "+1: (go a) (go b)"}) {
    for (const std::string rest : {"", "\n2: (go b)\n"}) {
      const std::string reading = reading_of("0: (go a)\n" + (line + rest));
      EXPECT_TRUE(reading.starts_with("line 2: ")) << line << " gives " << reading;
    }
  }
}

TEST(PlanReader, NamesTheCause) {
  EXPECT_TRUE(reading_of("0,5: (go a)").starts_with("line 1: this looks like a decimal comma"));
  EXPECT_TRUE(reading_of("0: (stay) [2").ends_with("is the file cut off?"));
  EXPECT_TRUE(
      reading_of("No solution was found.").starts_with("line 1: this file has text but no step"));
  EXPECT_TRUE(reading_of("No plan. Relaxed:\n(go a)").starts_with("line 1: this line says"));
  EXPECT_TRUE(
      reading_of("Literals: 3\n;;;; Solution Found\n; States").ends_with("is the log cut off?"));
  EXPECT_TRUE(reading_of("step 0: GO A\n 1 GO B").starts_with("line 2: "));
  EXPECT_TRUE(reading_of("1%\r2%\r3%\n\r\r\r0: (go").starts_with("line 2: "));
  EXPECT_TRUE(reading_of("(define\n(domain d)\n(:action a\n:effect (and)\n))")
                  .starts_with("line 1: expected a plan"));
  EXPECT_TRUE(reading_of("(define (problem p))").starts_with("line 1: expected a plan"));
}

}  // namespace
}  // namespace snapcheck

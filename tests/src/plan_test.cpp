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
           {"ff: parsing\nff: found legal plan as follows\nstep 0: GO A\ntime spent: 0.00 "
            "seconds\n  0.00 seconds total\n",
            "ww0: (go a)\n"},
           {";;;; Solution Found\n0: (go a)", "0: (go a)\n"},
           {"(f) is bounded\n; Plan found with metric 9\n0: (go b)\nb (1 | 2)(G);;;; Solution "
            "Found\n; Time 0\n1: (go a)",
            "w1: (go a)\n"},
           {"12:30:01 started\n0: (go a)\nMakespan: 4 (steps)x\n", "w0: (go a)\n"},
           {"(go a)\n[INFO] done\n[t=0.1s, 9 KB] Plan length: 1 step(s).", "w1: (go a)\n"},
           {"Plan computed:\n Time: (ACTION) [action Duration; action Cost]\n 0.1: (GO A) [D:0; "
            "C:1]\nActions: 1",
            "ww0.1: (go a)\n"},
           {"\x1b[01;34m1: (go a)\x1b[00m", "1: (go a)\n"},
           {"-1: (fly nobody)", "-1: (fly nobody)\n"},
       }) {
    EXPECT_EQ(reading_of(text), reading) << text;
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
                           "+1: (go a)",
                           "+1.0: (stay) [D:1; C:1]",
                           "nan: (stay) [nan]",
                           "1:30: (go a)",
                           "0:01:30 (go a)",
                           "1.0 go a)",
                           "1.0s: (go a",
                           "1e-",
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
  EXPECT_TRUE(reading_of("0: (go a)\n;;;; Solution Found\n")
                  .starts_with("line 2: no step follows this last marker"));
  EXPECT_TRUE(
      reading_of("Literals: 3\n;;;; Solution Found\n; States").ends_with("is the log cut off?"));
  EXPECT_TRUE(reading_of("step 0: GO A\n 1 GO B").starts_with("line 2: "));
  EXPECT_TRUE(reading_of("1%\r2%\r3%\n\r\r\r0: (go").starts_with("line 2: "));
  EXPECT_TRUE(reading_of("(define (problem p))").starts_with("line 1: expected a plan"));
}

}  // namespace
}  // namespace snapcheck

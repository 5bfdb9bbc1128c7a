// Files that standard PDDL forbids, but planners accept.

#include "api/engines.hpp"
#include "support/format.hpp"
#include "tests/support/cases.hpp"

namespace snapcheck {
namespace {

struct Files {
  std::string domain;  ///< Sections besides the usual declarations.
  std::string problem = "(:goal (and))";
  std::string plan{};
};

/// Each diagnostic on a line, and then the engines' verdict if there is one. A case that is read
/// must print as one that reads back the same.
std::string reading_of(const Files& files) {
  Diagnostics diagnostics;
  const std::optional<Task> task = read_task(
      {"domain",
       formatted("(define (domain d) (:requirements :adl :fluents :timed-initial-literals) {}"
                 " (:types car bike - vehicle) (:functions (f) (g) (size ?c - car))"
                 " (:predicates (p) (q) (parked ?c - car)))",
                 files.domain)},
      {"problem", formatted("(define (problem p) (:objects c - car b - bike)\n{})", files.problem)},
      diagnostics);
  const std::optional<Plan> plan =
      task ? PlanReader(*task).read({"plan", files.plan}, diagnostics) : std::nullopt;
  std::string text;
  for (Diagnostic diagnostic : diagnostics) {
    diagnostic.line = 0;
    text += to_string(diagnostic);
  }
  if (!plan) return text;
  const Case example{*task, *plan};
  EXPECT_EQ(oracle::read_case(oracle::print_case(example)), example);
  const Outcomes outcomes = run_engines(*task, *plan, {});
  EXPECT_TRUE(outcomes.agree());
  return text + summary_of(outcomes.state);
}

std::string last_line(const Files& files) {
  const std::string reading = reading_of(files);
  return reading.substr(reading.rfind('\n', reading.size() - 2) + 1);
}

TEST(Tolerant, ADeclarationMayRepeatAVariable) {
  const std::string warning =
      "domain: warning: '?x' is declared twice in this list; each stands for an argument of its "
      "own\n";
  EXPECT_EQ(reading_of({"(:predicates (in ?x - car ?x - bike)) (:functions (gap ?x ?x))",
                        "(:init (in c b) (= (gap c b) 1)) (:goal (and (in c b) (= (gap c b) 1)))"}),
            warning + warning + "valid");
}

TEST(Tolerant, InitMayHaveWhatNothingReads) {
  EXPECT_EQ(reading_of({"",
                        "(:init (parkd c) (parkd b) (not (parkd x)) (at 9 (parkd c)) (= (sise c) 1)"
                        " (= sise 2) (at 3 (= (sise c) 2))) (:goal (not (parked c)))"}),
            "problem: warning: undeclared predicate 'parkd' is ignored in :init; did you mean "
            "'parked'?\n"
            "problem: warning: undeclared function 'sise' is ignored in :init; did you mean "
            "'size'?\nvalid");
  EXPECT_EQ(last_line({"", "(:init (shiny c)) (:goal (shiny c))"}),
            "problem: error: undeclared predicate 'shiny'\n");
  EXPECT_EQ(last_line({"", "(:init (= (lint) 0)) (:goal ()) (:metric minimize (lint))"}),
            "problem: error: undeclared function 'lint'\n");
  EXPECT_EQ(reading_of({"", "(:init (f)) (:goal ())"}),
            "problem: error: undeclared predicate 'f'; it is a function\n");
}

TEST(Tolerant, TwoValuesAreAnErrorWithBothPlaces) {
  for (const char* function : {"f", "lint"}) {
    EXPECT_EQ(last_line({"", formatted("(:init (= ({0}) 1)\n(= ({0}) 2)) (:goal ())", function)}),
              "problem: error: this fluent has two values, 1 and 2; the first is on line 2, "
              "column 11\n");
  }
}

TEST(Tolerant, ATypeIsDeclaredByBeingNamed) {
  EXPECT_EQ(reading_of({"(:constants k - cart)"}),
            "domain: warning: undeclared type 'cart' is taken for a new type; did you mean "
            "'car'?\nvalid");
  const Files files{
      "(:predicates (on ?x - (either peg car))) (:action a :parameters (?x - peg) :effect (on ?x))",
      "(:objects e - peg h - hook) (:goal (and (forall (?x - peg) (on ?x)) (exists (?x - hook) (= "
      "?x h)) (forall (?x - none) (p))))",
      "(a e)"};
  EXPECT_EQ(last_line(files), "valid");
  EXPECT_EQ(last_line({files.domain, files.problem, "(a h)"}), "invalid: bad-step");
  EXPECT_EQ(last_line({"", "(:objects e - peg) (:goal (parked e))"}),
            "problem: error: 'e' has type peg, but this argument needs type car\n");
}

TEST(Tolerant, AnActionMayNameAnObjectOfTheProblem) {
  EXPECT_EQ(reading_of({"(:action a :parameters (?c - car) :precondition (not (= ?c c))"
                        " :effect (and (parked c) (assign (size c) 2)))",
                        "(:objects e - car) (:goal (and (parked c) (= (size c) 2)))", "(a e)"}),
            "domain: warning: undeclared constant 'c' is taken for an object of the problem; did "
            "you mean '?c'?\nvalid");
  EXPECT_EQ(reading_of({"(:action a :effect (parked mini))", "(:objects minis - car) (:goal ())"}),
            "domain: error: undeclared constant 'mini'; did you mean 'minis'?\n");
  EXPECT_EQ(last_line({"(:action a :precondition (= b b) :effect (parked b))"}),
            "domain: error: 'b' has type bike, but this argument needs type car\n");
  EXPECT_EQ(last_line({"(:action a :effect (parked nobody))", "(:goal (parked nobody))"}),
            "problem: error: undeclared object 'nobody'\n");
}

TEST(Tolerant, AVariableMayBeWiderThanItsArgument) {
  const std::string park = "(:action a :parameters (?v - vehicle) :effect (parked ?v))";
  EXPECT_EQ(reading_of({park, "(:goal (parked c))", "(a c)"}),
            "domain: warning: '?v' has type vehicle, but this argument needs type car; the "
            "variable keeps its wider type\nvalid");
  EXPECT_EQ(last_line({"", "(:init (parked c)) (:goal (forall (?x) (parked ?x)))"}),
            "invalid: goal");
  EXPECT_EQ(
      last_line({park, "(:goal (forall (?x - (either car bike)) (parked ?x)))", "(a c)(a b)"}),
      "valid");
  EXPECT_EQ(last_line({"", "(:init (= (size c) 1)) (:goal (forall (?x) (> (size ?x) 0)))"}),
            "invalid: undefined");
}

TEST(Tolerant, ATypeMayBeTestedLikeAPredicate) {
  const std::string drive = "(:action a :parameters (?x) :precondition (car ?x))";
  EXPECT_EQ(reading_of({drive, "(:goal ())", "(a c)"}),
            "domain: warning: undeclared predicate 'car' is taken for a test of that type\nvalid");
  EXPECT_EQ(last_line({drive, "(:goal ())", "(a b)"}), "invalid: precondition at 1");
  EXPECT_EQ(last_line({drive, "(:init (car b)) (:goal ())", "(a b)"}), "valid");
  EXPECT_EQ(last_line({"(:action a :effect (forall (?x) (when (bike ?x) (p))))",
                       "(:goal (and (p) (vehicle b) (object c) (not (bike c))))", "(a)"}),
            "valid");
  EXPECT_EQ(last_line({drive + "(:action e :parameters (?x) :effect (not (car ?x)))"}),
            "domain: error: undeclared predicate 'car'; it is a type, which can be tested of one "
            "object and never changes\n");
}

TEST(Tolerant, ASpaceMayFollowAQuestionMark) {
  const Files files{
      "(:durative-action a :parameters (? X - car) :duration (= ?\tduration 2)"
      " :effect (at end (parked ?x)))",
      "(:goal (exists (?y - car) (parked ?  y)))", "0: (a c) [2]"};
  const std::string warning = ": warning: standard PDDL has no space after the '?' of a variable\n";
  EXPECT_EQ(reading_of(files),
            "domain" + warning + "domain" + warning + "problem" + warning + "valid");
  EXPECT_EQ(reading_of({"(:action a :parameters (?))"}),
            "domain: error: unexpected character '?'\n");
}

TEST(Tolerant, AWholePowerIsExact) {
  const auto holds = [](std::string_view goal) {
    return last_line({"", formatted("(:init (= (f) -1.5)) (:goal {})", goal)});
  };
  for (const char* goal :
       {"(= (^ (f) 2) 2.25)", "(= (^ f 3.0) -3.375)", "(= (^ (f) 1) (f))", "(= (^ (f) 0) 1)",
        "(= (^ (f) -2) (/ 4 9))", "(= (^ (^ 2 (+ 1 2)) (- 1)) 0.125)", "(= (^ 2 (^ 3 2)) 512)"}) {
    EXPECT_EQ(holds(goal), "valid") << goal;
  }
  EXPECT_EQ(holds("(= (^ (g) 0) 1)"), "invalid: undefined");
  EXPECT_EQ(holds("(= (^ 0 -1) 1)"), "invalid: undefined");
  EXPECT_EQ(holds("(= (^ 4 0.5) 2)"), "valid");
  EXPECT_EQ(holds("(= (^ 2 (/ 1 0)) 1)"), "invalid: undefined");
  for (const char* goal : {"(= (^ 1 1e30) 1)", "(= (^ (^ (f) 2000) 2000) 1)"}) {
    EXPECT_NE(
        reading_of({"", formatted("(:goal {})", goal)}).find("past the limit of 1000000 parts"),
        std::string::npos);
  }
}

TEST(Tolerant, LetterCaseNeverMatters) {
  EXPECT_EQ(reading_of({"(:action ÉTÉ :parameters (?Ñ - car) :effect (parked ?ñ))",
                        "(:objects ŁÓDŹ ΟΔΟΣ ЁЖ İZMIR HUẾ - car) (:goal (parked łódź))",
                        "(été Łódź) (Été οδος) (été ёж) (été izmir) (été huế)"}),
            "valid");
  // The code page of Windows, against UTF-8.
  EXPECT_EQ(reading_of({"", "(:objects \x8A\xC9 - car) (:init (parked šé)) (:goal (parked Šé))"}),
            "valid");
}

TEST(Tolerant, TypographicDashesAreHyphens) {
  const std::string warning =
      ": warning: a typographic dash stands here; all such are read as '-'\n";
  EXPECT_EQ(reading_of({"(:action set‑up :parameters (?x – car) :effect (assign (f) (— −2)))",
                        "(:objects e \x96 car) (:goal (= (f) 2))", "(set–up e)"}),
            "domain" + warning + "problem" + warning + "plan" + warning + "valid");
  EXPECT_EQ(reading_of({"; one – two — three\n"}), "valid");
}

TEST(Tolerant, AmbiguousFormsSayHowTheyAreRead) {
  EXPECT_EQ(reading_of({"", "(:objects f g) (:init (= (f) 1) (= (g) 1)) (:goal (= f g))"}),
            "problem: warning: these names are both objects and functions; this compares the "
            "objects, and (= (f) (g)) the numbers\ninvalid: goal");
  EXPECT_EQ(reading_of({"(:types trike - (either car bike))",
                        "(:objects t - trike) (:goal (not (parked t)))"}),
            "domain: warning: 'either' as a parent is read as several parents: an object of the "
            "type below fits each of them\nvalid");
}

TEST(NestedWhens, AreOneWhen) {
  for (const char* effect : {"(when (> (f) 0) (when (p) (q)))", "(when (p) (when (> (f) 0) (q)))",
                             "(when (> (f) 0) (and (and) (when (not (q)) (when (p) ()))))",
                             "(when (> (f) 0) (forall (?x) (when (p) (q))))"}) {
    EXPECT_EQ(last_line({action("a", "", effect), "(:goal ())", "(a)"}), "valid") << effect;
    EXPECT_EQ(last_line({action("a", "", effect), "(:init (p)) (:goal ())", "(a)"}),
              "invalid: undefined at 1")
        << effect;
  }
  // What stands directly in the outer one still needs its condition.
  EXPECT_EQ(last_line({action("a", "", "(when (> (f) 0) (and (q) (when (p) (q))))"), "(:goal ())",
                       "(a)"}),
            "invalid: undefined at 1");
  EXPECT_EQ(last_line({action("a", "", "(when (q) (when (p) ()))") + action("b", "", "(q)"),
                       "(:goal ())", "1: (a) 1: (b)"}),
            "invalid: interference at 1");
}

TEST(NestedWhens, AreOneWhenAcrossTime) {
  const auto verdict = [](std::string_view effect) {
    return last_line({formatted("(:durative-action a :duration () :effect {})", effect),
                      "(:goal ())", "1: (a) [1]"});
  };
  for (const char* effect :
       {"(when (at end (> (f) 0)) (at end (when (p) (q))))",
        "(when (at start (> (f) 0)) (at start (forall (?x) (when (p) (q)))))",
        "(at end (when (> (f) 0) (when (p) (q))))",
        "(when (at end (> (f) 0)) (when (at start (p)) (at end (q))))",
        "(when (over all (> (f) 0)) (forall (?x) (when (over all (p)) (at end (q)))))"}) {
    EXPECT_EQ(verdict(effect), "valid") << effect;
  }
  EXPECT_EQ(verdict("(when (at start (> (f) 0)) (at end (when (p) (q))))"),
            "invalid: undefined at 1");
}

TEST(Dialects, AreNamed) {
  for (const auto& [domain, feature] : std::vector<std::pair<std::string, std::string>>{
           {"(:action a :effect (and (p) (oneof (p) (q))))",
            "non-deterministic effects and states (oneof)"},
           {"(:action a :effect (probabilistic 1/3 (p) 0.5 (q)))",
            "probabilistic effects and states"},
           {"(:action a :observe (p))", "sensing actions (:observe)"},
           {"(:sensor s :sense (p))", "sensing actions (:sensor)"},
           {"(:action a :agent ?c - car)", "agents of multi-agent PDDL"},
           {"(:predicates (:private (r)))", "agents of multi-agent PDDL (:private)"},
           {"(:task go :parameters ())", "hierarchical tasks of HDDL (:task)"},
           {"(:action a :precondition (< (atan (f)) 1))", "mathematical functions (atan)"},
           {"(:action a :effect (assign (f) (floor 2)))", "mathematical functions (floor)"},
           {"(:action a :effect (assign (f) (max f g)))", "mathematical functions (max)"},
       }) {
    EXPECT_EQ(reading_of({domain}), "domain: unsupported: " + feature + " are not supported\n");
  }
  for (const char* fact : {"unknown", "or"}) {
    EXPECT_EQ(
        reading_of({"", formatted("(:init ({} (p))) (:goal ())", fact)}),
        formatted("problem: unsupported: uncertain initial states ({}) are not supported\n", fact));
  }
}

TEST(Dialects, LeaveTheirWordsFreeAsNames) {
  EXPECT_EQ(reading_of({"(:predicates (oneof ?x - (either car bike)) (unknown ?x))"
                        " (:functions (max ?x - (either car bike)))",
                        "(:init (oneof c) (unknown c) (= (max c) 1)) (:goal (> (max c) 0))"}),
            "valid");
}

TEST(Tolerant, AConstraintWithoutAnOperatorAndEnhspsOwnAreAlways) {
  const std::string park = "(:action park :parameters (?c - car) :effect (parked ?c))";
  const std::string global =
      "(:constraint free :parameters (?c - car) :condition (not (parked ?c)))";
  EXPECT_EQ(last_line({park + global}), "valid");
  EXPECT_EQ(last_line({park + global, "(:goal (and))", "(park c)"}), "invalid: constraint");
  for (const std::string bare :
       {"(not (parked c))",
        "(and (sometime (parked c)) (forall (?c - car) (or (p) (not (parked ?c)))))"}) {
    EXPECT_EQ(last_line({park, "(:goal (and)) (:constraints " + bare + ")", "(park c)"}),
              "invalid: constraint");
  }
}

TEST(Tolerant, NoWordIsReadAsTwo) {
  for (const std::string factor : {"#t2", "#t 1e+2.5"}) {
    EXPECT_NE(
        reading_of({"(:process i :effect (increase (f) (* " + factor + " 3)))"}).find("error"),
        std::string::npos)
        << factor;
  }
}

}  // namespace
}  // namespace snapcheck

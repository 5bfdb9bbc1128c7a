// Change that is not polynomial, and the elementary functions. Each verdict is that of all three
// engines. The digits come from closed forms.

#include "api/judge.hpp"
#include "number/undecided.hpp"
#include "pddl/read.hpp"
#include "pddl/walk.hpp"
#include "support/format.hpp"
#include "tests/support/cases.hpp"

namespace snapcheck {
namespace {

std::string rate(std::string_view fluent, std::string_view value) {
  return formatted("(increase ({}) (* #t {}))", fluent, value);
}

Sketch running(const std::string& rates, const std::string& init,
               const std::string& invariant = "(and)", const std::string& length = "2") {
  return {durative("a", "(over all " + invariant + ")", rates), init, "0: (a) [" + length + "]",
          "(and)", "(:metric minimize (f))"};
}

std::string metric_of(const Sketch& sketch) {
  const Outcome outcome = outcome_of(sketch);
  return outcome.metric ? outcome.metric->str() : summary_of(outcome);
}

std::string value_of(const std::string& expression) {
  return metric_of({"", "(= (f) 2)", "", "(and)", "(:metric minimize " + expression + ")"});
}

TEST(Elementary, ValuesAreExactWhereTheyCanBe) {
  for (const auto& [expression, value] : std::vector<std::array<std::string, 2>>{
           {"(sqrt 2.25)", "1.5"},
           {"(* (sqrt f) (sqrt 8))", "4"},
           {"(^ 8 (/ -2 3))", "0.25"},
           {"(^ -2 (+ (f) 1))", "-8"},
           {"(^ 0 (- (f) 2))", "1"},
           {"(abs (- (f)))", "2"},
           {"(exp (log (f)))", "2"},
           {"(- (log 12) (+ (log 3) (* 2 (log f))))", "0"},
           {"(+ (tan 0) (cos 0))", "1"},
           {"(exp 1)", "2.71828182845905"},
           {"(^ (f) (sqrt 2))", "2.66514414269023"},
           {"(tan (f))", "-2.18503986326152"},
           {"(exp -1000)", "5.07595889754946e-435"},
       }) {
    EXPECT_EQ(value_of(expression), value) << expression;
  }
}

TEST(Elementary, WithoutARealValueItIsUnknown) {
  for (const char* term : {"(sqrt -1)", "(log 0)", "(^ -8 0.5)", "(^ 0 -0.5)", "(* 0 (log -1))",
                           "(exp (g))", "(/ 1 (- (+ (^ (sin 1) 2) (^ (cos 1) 2)) 1))"}) {
    EXPECT_EQ(verdict_of({"", "", "", formatted("(< {} 0)", term)}), "invalid: undefined") << term;
  }
}

TEST(Elementary, ADeclaredFunctionKeepsItsName) {
  Diagnostics diagnostics;
  const auto reads = [&](const std::string& term) {
    const std::string text =
        "(define (domain d) (:constants c) (:functions (abs ?x)) "
        "(:action a :precondition (< " +
        term + " 1)))";
    return read_domain({"d", text}, diagnostics);
  };
  EXPECT_TRUE(has<Fluent>(reads("(abs c)").value()));
  EXPECT_FALSE(reads("(abs (abs c))"));
}

TEST(Elementary, AnInvariantIsWatchedThroughItsFunctions) {
  for (const auto& [invariant, verdict] : std::vector<std::array<std::string, 2>>{
           {"(> (abs (- (f) 1)) 0)", "invalid: invariant at 1"},
           {"(< (abs (- (f) 0.5)) 1.25)", "invalid: invariant at 1.75"},
           {"(>= (sqrt (- 1.5 (f))) 0)", "invalid: undefined at 1.5"},
           {"(< (sqrt (- 2 (f))) 5)", "valid"},
           {"(< (log (- 1 (f))) 1)", "invalid: undefined at 1"},
           {"(>= (sqrt (+ (^ (- (f) 1) 2) 9)) 3)", "valid"},
           {"(> (sqrt (+ (^ (- (f) 1) 2) 9)) 3)", "invalid: invariant at 1"},
           {"(> (tan (f)) 0)", "invalid: invariant at 1.57079632679490"},
           {"(< (exp (f)) 5)", "invalid: invariant at 1.60943791243410"},
           {"(< (f) (cos (f)))", "invalid: invariant at 0.739085133215161"},
           {"(< (* (f) (exp (- (f) 1))) 1)", "invalid: invariant at 1"},
           {"(<= (+ (^ (sin (f)) 2) (^ (cos (f)) 2)) 1)", "valid"},
       }) {
    EXPECT_EQ(verdict_of(running(rate("f", "1"), "(= (f) 0)", invariant)), verdict) << invariant;
  }
}

TEST(Feedback, TheStateFollowsTheSolution) {
  const std::string clock = rate("g", "1");
  for (const auto& [rates, first, value] : std::vector<std::array<std::string, 3>>{
           {rate("f", "(* 0 (f))"), "3", "3"},
           {rate("f", "(* (f) (- 3 (f)))"), "3", "3"},
           {rate("f", "(- (* (f) (f)))"), "1", "1/3"},
           {rate("f", "(- (sqrt (f)))"), "4", "1"},
           {rate("f", "(- (sqrt (f)))"), "0.25", "0"},
           {rate("f", "(abs (- (g) 1.5))") + clock, "0", "1.25"},
           {rate("f", "(f)"), "1", "7.38905609893065"},
           {rate("f", "(- (g) (f))") + clock, "0", "1.13533528323661"},
           {rate("f", "(sqrt (g))") + clock, "0", "1.88561808316413"},
           {rate("f", "(/ 1 (+ 1 (g)))") + clock, "0", "1.09861228866811"},
           {rate("f", "(exp (- (* (g) (g))))") + clock, "0", "0.882081390762422"},
           {rate("f", "(- -1 (* (f) (abs (f))))"), "0", "-0.964027580075817"},
           // tan(pi/4 - t) down to 0, and then -tanh(t - pi/4).
           {rate("f", "(- -1 (* (f) (abs (f))))"), "1", "-0.838054585996954"},
       }) {
    EXPECT_EQ(metric_of(running(rates, "(= (g) 0) (= (f) " + first + ")")), value) << rates;
  }
}

TEST(Feedback, DivisorsMayCancelEachOther) {
  const Sketch sketch = running(
      rate("g", "(g)") + rate("size a", "(- (size a))") + rate("f", "(* (/ 3 (g)) (/ 1 (size a)))"),
      "(= (f) 0) (= (g) 2) (= (size a) 3)", "(< (* (/ 6 (g)) (/ 1 (size a))) 2)");
  EXPECT_EQ(metric_of(sketch), "1");
}

TEST(Feedback, ARateMustHaveAValueAtEachInstant) {
  const auto verdict_with = [](const char* value, const char* length) {
    return verdict_of(
        running(rate("g", "-1") + rate("f", value), "(= (f) 0) (= (g) 1)", "(and)", length));
  };
  for (const char* value : {"(/ 0 (g))", "(+ 1 (* 0 (/ 1 (g))))", "(* 0 (log (* (g) (g))))"}) {
    EXPECT_EQ(verdict_with(value, "2"), "invalid: undefined at 1") << value;
    EXPECT_EQ(verdict_with(value, "1"), "valid") << value;
  }
}

TEST(Feedback, ABranchIsChosenByTheValuesAtTheStart) {
  const std::string rates =
      rate("g", "(g)") + rate("f", "(+ (* 0 (f)) (sqrt (- 2 (/ (* 2 (g)) (abs (g))))))");
  EXPECT_EQ(metric_of(running(rates, "(= (f) 0) (= (g) -1)")), "4");
}

TEST(Feedback, ASpeedStaysBelowItsTerminalOneForEver) {
  const std::string drag = rate("f", "(- 10 (* 0.1 (f) (f)))");
  EXPECT_EQ(verdict_of(running(drag, "(= (f) 0)", "(< (f) 10)", "6000")), "valid");
  EXPECT_EQ(metric_of(running(drag, "(= (f) 0)")), "9.64027580075817");
  EXPECT_EQ(verdict_of(running(drag, "(= (f) -30)", "(> (f) -90)")),
            "invalid: invariant at 0.235001814622868");
}

TEST(Feedback, WhatIsConservedStaysExact) {
  for (const char* flow : {"(* 0.3 (f))", "(- (f) (g))", "(* (f) (g))"}) {
    Sketch sketch = running(rate("f", formatted("(- {})", flow)) + rate("g", flow),
                            "(= (f) 3) (= (g) 1)", "(= (+ (f) (g)) 4)");
    sketch.goal = "(= (+ (f) (g)) 4)";
    EXPECT_EQ(verdict_of(sketch), "valid") << flow;
  }
}

TEST(Feedback, AValueThatHasReachedItsBoundEqualsIt) {
  for (const char* bound : {"2", "(sqrt 5)", "(exp 0.7)", "(g)", "(/ 5 (g))"}) {
    for (const char* growth : {"(f)", "(+ 1 (sin (f)))", "(* (f) (f))", "(exp 1)"}) {
      const std::string below = formatted("(< (f) {})", bound);
      const Sketch sketch{
          process("grow", below + "(not (p))", rate("f", growth) + rate("g", "(* -0.1 (g))")) +
              event("stop", "(not (p)) (not " + below + ")", "(p)"),
          "(= (f) 1) (= (g) 2)", "9: @PlanEND", formatted("(and (p) (= (f) {}))", bound)};
      EXPECT_EQ(verdict_of(sketch), "valid") << growth << " to " << bound;
    }
  }
}

TEST(Feedback, ObjectsThatBehaveAlikeActAtOneTime) {
  // The second is the first again, and the third takes as long by another way.
  for (const auto& [others, init] : std::vector<std::array<std::string, 2>>{
           {"(- (sin (size ?x)) 2)", "(= (size a) 3) (= (size b) 3) (= (size c) 1)"},
           {"(* (size ?x) (- (size c)))", "(= (size a) 3) (= (size b) 3) (= (size c) 2)"}}) {
    const Sketch sketch{
        "(:process fall :parameters (?x - car) :effect " + rate("size ?x", others) +
            ") (:event land :parameters (?x - car) :precondition (and (not (on ?x)) "
            "(<= (size ?x) 1)) :effect (on ?x))" +
            durative("a", "(over all (or (on a) (not (on b)))) (over all (or (on b) (not (on a))))",
                     ""),
        init, "0: (a) [3]", "(and (on a) (on b))"};
    EXPECT_EQ(verdict_of(sketch), "valid") << others;
  }
  const Sketch commensurate{
      process("fall", "(not (p))", rate("f", "(- (f))") + rate("g", "(* -2 (g))")) +
          event("land", "(not (p)) (<= (f) 2)", "(p)"),
      "(= (f) 3) (= (g) 9)", "1: @PlanEND", "(= (g) 4)"};
  EXPECT_EQ(verdict_of(commensurate), "valid");
}

TEST(Feedback, AFailureComesBeforeASolutionRunsAway) {
  EXPECT_EQ(verdict_of(running(rate("f", "(* (f) (f))"), "(= (f) 1)", "(< (f) 10)")),
            "invalid: invariant at 0.9");
  const Sketch tangent = running(rate("f", "(+ 1 (* (f) (f)))"), "(= (f) 0)", "(< (f) 1000)");
  EXPECT_EQ(verdict_of(tangent), "invalid: invariant at 1.56979632712823");
  EXPECT_EQ(metric_of(running(rate("f", "(+ 1 (* (f) (f)))"), "(= (f) 0)", "(and)", "1.57")),
            "1255.76559150069");
}

TEST(Feedback, WhatIsNotProvedGetsNoVerdict) {
  for (const Sketch& sketch :
       {running(rate("f", "(+ 1 (* (f) (f)))"), "(= (f) 0)"),
        running(rate("f", "(/ 1 (g))") + rate("g", "-1"), "(= (f) 0) (= (g) 2)"),
        running(rate("f", "(g)") + rate("g", "(- (f))"), "(= (f) 0) (= (g) 1)", "(<= (f) 1)")}) {
    const Case example = case_of(sketch);
    EXPECT_THROW(judge(example.task, example.plan), Undecided) << sketch.actions;
  }
  EXPECT_EQ(verdict_of(running(rate("f", "(sqrt (f))"), "(= (f) 0)")), "unsupported at 0");
  EXPECT_EQ(verdict_of(running(rate("f", "(- (sqrt (abs (f))))"), "(= (f) 0.25)")),
            "unsupported at 1");
  EXPECT_EQ(verdict_of(running(rate("f", "(sqrt (f))"), "(= (f) 0)", "(p)")),
            "invalid: invariant at 0");
}

TEST(Feedback, PastTheExactLimitsItGoesOn) {
  // Each event nests one more root, and the times tend to 2.
  const Sketch nested{
      process("tick", "", rate("f", "1")) +
          event("nest", "(>= (* (f) (f)) (+ (g) 2)) (< (g) 1.99999)", "(assign (g) (f))"),
      "(= (f) 0) (= (g) 0)", "3: @PlanEND", "(and)", "(:metric minimize (g))"};
  EXPECT_EQ(metric_of(nested), "1.99999058761915");
  const Sketch steep =
      running(rate("f", "(^ (g) 40)") + rate("g", "1"), "(= (f) 0) (= (g) 0)", "(< (f) (/ 1 41))");
  EXPECT_EQ(verdict_of(steep), "invalid: invariant at 1");
}

}  // namespace
}  // namespace snapcheck

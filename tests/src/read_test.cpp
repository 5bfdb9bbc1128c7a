#include "pddl/print.hpp"
#include "pddl/type_order.hpp"
#include "semantics/typing.hpp"
#include "support/format.hpp"
#include "tests/support/property.hpp"

namespace snapcheck {
namespace {

constexpr std::string_view declarations =
    "(:requirements :adl :fluents :duration-inequalities :timed-initial-literals"
    " :derived-predicates :constraints :preferences) (:types car bike)"
    " (:predicates (parked ?c - car) (p)) (:functions (fuel))";

/// The diagnostics, one a line, as "kind: message".
std::string remarks_on(std::string_view domain, std::string_view problem = "(:goal (and))") {
  Diagnostics diagnostics;
  read_task({"domain", formatted("(define (domain d) {} {})", declarations, domain)},
            {"problem", formatted("(define (problem p) {})", problem)}, diagnostics);
  std::string text;
  for (Diagnostic diagnostic : diagnostics) {
    diagnostic.line = 0;
    text += to_string(diagnostic).substr(diagnostic.file.size() + 2);
  }
  return text;
}

void expect_start(const std::string& remarks, std::string_view start) {
  EXPECT_TRUE(remarks.starts_with(start) && std::ranges::count(remarks, '\n') == 1)
      << remarks << "is not just: " << start;
}

TEST(Reader, ShowsThePlaceOfAnErrorAndTheNearestName) {
  Diagnostics diagnostics;
  EXPECT_FALSE(read_domain(
      {"d.pddl", "(define (domain d) (:predicates (ready))\n\t(:action a :effect (Raedy)))"},
      diagnostics));
  ASSERT_EQ(diagnostics.size(), 1);
  EXPECT_EQ(to_string(diagnostics[0]),
            "d.pddl:2:22: error: undeclared predicate 'raedy'; did you mean 'ready'?\n"
            "    2 |  (:action a :effect (Raedy)))\n"
            "      |                      ^~~~~\n");
}

TEST(Reader, RefusesRulesThatHaveNoMeaning) {
  const std::string rule = "(:predicates (d) (e) (near ?x ?y)) (:derived (d) (p))";
  const std::string derived =
      "error: 'd' is a derived predicate, so only its rules can set it, not ";
  expect_start(remarks_on(rule + "(:action a :effect (when (p) (not (d))))"),
               derived + "an effect");
  expect_start(remarks_on(rule, "(:init (not (d))) (:goal (p))"), derived + ":init");
  expect_start(remarks_on(rule, "(:init (at 1 (d))) (:goal (p))"), derived + "a timed literal");
  expect_start(remarks_on(rule + "(:derived (near ?x ?x) (p))"), "error: '?x' is declared twice");
  expect_start(remarks_on(rule + "(:derived (near ?x) (p))"), "error: 'near' takes 2 arguments");
  expect_start(
      remarks_on(rule + "(:derived (e) (d)) (:derived (d) (imply (e) (p)))"),
      "error: the rules form a cycle through a negation: 'd' needs not 'e', which needs 'd'");
  expect_start(remarks_on("(:derived (new) (p))"),
               "warning: undeclared predicate 'new' is declared");
}

TEST(Reader, RefusesPreferencesAndConstraintsOutOfPlace) {
  for (const char* domain : {"(:action a :precondition (not (preference (p))))",
                             "(:action a :precondition (preference (preference (p))))",
                             "(:action a :effect (when (preference (p)) (p)))",
                             "(:constraints (always (preference (p))))"}) {
    expect_start(remarks_on(domain), "error: a preference can stand only");
  }
  expect_start(
      remarks_on("", "(:goal (preference tidy (p))) (:metric minimize (is-violated tidi))"),
      "error: no preference has the name 'tidi'; did you mean 'tidy'?");
  expect_start(remarks_on("", "(:goal (and (preference a (p)) (= 0 (is-violated a))))"),
               "error: only the metric can count");
  expect_start(remarks_on("(:constraints (within -1 (p)))"), "error: the time of a constraint");
  EXPECT_TRUE(remarks_on("(:constraints (always p))").ends_with("belong in parentheses\n"));
  EXPECT_TRUE(remarks_on("", "(:goal (always (p)))").ends_with("belongs in :constraints\n"));
  EXPECT_EQ(remarks_on("(:predicates (always ?x) (preference ?x ?y)) (:action a :parameters (?x) "
                       ":precondition (and (always ?x) (preference ?x ?x)))"),
            "");
}

TEST(Reader, ReportsSyntaxErrorsAndNameErrorsOfBothFilesInOneRun) {
  const std::string remarks =
      remarks_on("(:action a :effect (not (p) (p))) (:action b :efect (p)) (:action c :effect (q))",
                 "(:init (parked nobody)) (:goal (p))");
  EXPECT_EQ(std::ranges::count(remarks, '\n'), 4) << remarks;
}

TEST(Reader, RefusesIllFormedDomains) {
  for (const auto& [domain, error] : std::vector<std::pair<std::string, std::string>>{
           {"(:action a :effect (parked))", "'parked' takes 1 argument, not 0"},
           {"(:action a :parameters (?b - bike) :effect (parked ?b))", "'?b' has type bike, but"},
           {"(:action a :parameters (?car - car) :effect (parked ?cra))",
            "undeclared variable '?cra'; did you mean '?car'?"},
           {"(:action a :parameters (?x ?x))", "'?x' is declared twice"},
           {"(:action a) (:action a)", "action 'a' is declared twice"},
           {"(:predicates (p))", "predicate 'p' is declared twice"},
           {"(:action a :effect (p) :effect (p))", "the action has :effect twice"},
           {"(:action a :precondition (fuel))", "undeclared predicate 'fuel'; it is a function"},
           {"(:action a :effect (increase (fuel) ?duration))",
            "only a durative action has a ?duration"},
           {"(:action a :precondition (forall ?x (p)))", "'forall' is written (forall"},
           {"(:action a :effect (assign (fuel) 1,5))", "this looks like a decimal comma"},
           {"(:action a :effect (assign (fuel) 1.2.3))", "undeclared function '1.2.3'"},
           {"(:action a :effect (and (p) (:action b)", "this '(' is not closed before ':action'"},
           {"(:action a))", "this ')' closes nothing"},
           {"(:durative-action a)", "'a' has no :duration"},
           {"(:durative-action a :duration () :condition (p))",
            "expected 'and', 'forall', 'at', 'over', 'preference' or ')', found 'p'; a condition"},
           {"(:durative-action a :duration () :effect (over all (p)))",
            "expected 'and', 'forall', 'when', 'at', 'increase', 'decrease' or ')', found 'over'; "
            "'over all' has no "
            "effects"},
           {"(:durative-action a :duration () :effect (when (at end (p)) (at start (p))))",
            "an effect at start cannot depend"},
       }) {
    expect_start(remarks_on(domain), "error: " + error);
  }
}

TEST(Reader, RefusesIllFormedProblems) {
  expect_start(remarks_on("", "(:init)"), "error: the problem has no :goal");
  expect_start(remarks_on("", "(:init (= (fuel) 1) (= (fuel) 2)) (:goal (p))"),
               "error: this fluent has two values, 1 and 2");
  expect_start(remarks_on("", "(:init (at -1 (p))) (:goal (p))"),
               "error: a timed literal cannot come before");
  expect_start(remarks_on("", "(:goal (p)) (:goal (not (p)))"),
               "error: the problem has :goal twice");
  expect_start(remarks_on("", "(:goal (< (total-time) 3))"),
               "error: undeclared function 'total-time'");
}

TEST(Reader, NamesWhatIsLeftOut) {
  for (const auto& [domain, feature] : std::vector<std::pair<std::string, std::string>>{
           {"(:axiom :context (p) :implies (p))", "axioms"},
           {"(:constraints (always (sometime (p))))", "nested trajectory constraints"},
           {"(:constraints (or (always (p)) (at end (p))))", "nested trajectory constraints"},
           {"(:functions (owner) - car) (:action a :precondition (parked (owner)))",
            "object fluents"},
           {"(:durative-action a :duration () :effect (when (over all (p)) (increase (fuel) #t)))",
            ""},
       }) {
    expect_start(remarks_on(domain), "unsupported: " + feature);
  }
  EXPECT_EQ(
      remarks_on(
          "(:requirements :derived-predicates :constraints :preferences :continuous-effects)"),
      "");
}

TEST(Reader, WarnsOfWhatIsNotStandard) {
  expect_start(remarks_on("(:action a :effect (when (p) (when (p) (p))))"),
               "warning: standard PDDL has no 'when' nested");
  expect_start(remarks_on("(:durative-action a :duration () :effect (at end (when (p) (p))))"),
               "warning: standard PDDL has 'when' outside");
  expect_start(remarks_on("(:constants k - car)", "(:objects k - bike) (:goal (parked k))"),
               "warning: 'k' is declared again");
  expect_start(remarks_on("", "(:domain other) (:goal (p))"),
               "warning: the problem is for domain 'other'");
  expect_start(remarks_on("", "(:init (and (p))) (:goal (p))"),
               "warning: standard PDDL has no 'and' in :init");
  expect_start(remarks_on("(:functions (total-cost))"),
               "warning: (total-cost) has no initial value");
  expect_start(remarks_on("(:types a - b b - a)"), "warning: the types form a cycle");
  EXPECT_EQ(remarks_on("", "(:init (p) (p) (= (fuel) 1) (= (fuel) 1.0)) (:goal ())"), "");
}

TEST(Reader, TakesKeywordsAsNamesAndSectionsInAnyOrder) {
  const std::optional<Case> example =
      oracle::read_case({R"((DEFINE (domain define)
      (:durative-action over :effect (and (at end (at ?x end)) (at start (increase ?x)) (at end (increase all 2)))
        :condition (and (at start (at ?x start)) (over all (over all))) :duration (= ?duration 1) :parameters (?x -object))
      (:functions (all) - number) (:constants start end all) (:predicates (at ?x ?y) (over ?x) (increase ?x))))",
                         "(define (problem problem) (:goal (and (at at end) (increase at) (= (all) "
                         "3))) (:init (at at start) (over all) (= all 1)) (:objects at))",
                         "0: (OVER at) [1]"});
  ASSERT_TRUE(example);
  EXPECT_EQ(print(example->task.domain.actions[0].end.effects.updates.at(0).fluent, example->task),
            "(all)");
  EXPECT_EQ(example->task.domain.actions[0].start.effects.adds.size(), 1);
  EXPECT_EQ(example->task.problem.initial.atoms.size(), 2);
}

TEST(Reader, TakesFluentsWithoutParentheses) {
  EXPECT_EQ(verdict_of({action("a", "", "(assign f g)"), "(= g 2)", "(a)", "(= f 2)"}), "valid");
}

TEST(Reader, KeepsVariablesApartWhenItFlattensEffects) {
  const Sketch sketch{
      "(:action a :parameters (?x) :effect (when (exists (?y) (and (on ?y) (= ?x ?y))) (forall (?x "
      "- car) (on ?x))))",
      "(on c)", "(a c)", "(and (on a) (on b))"};
  EXPECT_EQ(verdict_of(sketch), "valid");
  EXPECT_EQ(oracle::read_case(oracle::print_case(case_of(sketch))), case_of(sketch));
}

TEST(Printer, ReadsBackAsTheSameTree) {
  check_cases([](const Case& example, fuzz::Choices&) {
    const std::optional<Case> read = oracle::read_case(oracle::print_case(example));
    return read == example;
  });
}

TEST(TypeOrder, AgreesWithAPlainSearchOnAnyHierarchy) {
  const auto draw = [](fuzz::Choices& choices) {
    Task task;
    task.domain.types.resize(choices.between(1, 8), {"t"});
    for (TypeDeclaration& type : task.domain.types) {
      while (type.parents.size() < 3 && choices.chance(45)) {
        type.parents.push_back(choices.below(task.domain.types.size()));
      }
    }
    return task;
  };
  check_choices(
      [&](fuzz::Choices& choices) {
        const Domain domain = draw(choices).domain;
        const TypeOrder order(domain.types);
        const Object object{"o", {{choices.below(domain.types.size())}}};
        const Type wanted{choices.below(domain.types.size())};
        return order.fits(object, wanted) == reference::fits(object, wanted, domain);
      },
      [&](fuzz::Choices& choices) { return print_domain(draw(choices)); }, 10'000);
}

}  // namespace
}  // namespace snapcheck

// Derived predicates. Each verdict is that of all three engines.

#include "api/judge.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "tests/support/cases.hpp"

namespace snapcheck {
namespace {

std::string switches() {
  return action("set", "", "(p)") + action("clear", "", "(not (p))") + action("use", "(d)", "");
}

/// A task of its own, with the objects o0, o1 and so on, linked in a row.
Case row_of(int objects, const std::string& rules, const std::string& goal, std::string plan = "") {
  std::string names;
  std::string links;
  for (int i = 0; i < objects; ++i) {
    names += formatted(" o{}", i);
    if (i > 0) links += formatted("(link o{} o{})", i - 1, i);
  }
  return oracle::read_case(
             {formatted("(define (domain d) (:predicates (link ?x ?y) (lit ?x)) {} (:action light "
                        ":parameters (?x) :effect (lit ?x)))",
                        rules),
              formatted("(define (problem p) (:objects {}) (:init {}) (:goal {}))", names, links,
                        goal),
              std::move(plan)})
      .value();
}

constexpr const char* seeing =
    "(:derived (sees ?x) (or (lit ?x) (exists (?y) (and (link ?x ?y) (sees ?y)))))";

TEST(Rules, GiveTheLeastFixedPointInEveryState) {
  const std::string rules = "(:derived (d) (e)) (:derived (e) (or (d) (p)))" + switches();
  EXPECT_EQ(verdict_of({rules, "", "(use)"}), "invalid: precondition at 1");
  EXPECT_EQ(verdict_of({rules, "", "(set)\n(use)"}), "valid");
  EXPECT_EQ(verdict_of({rules, "(p)", "(use)\n(clear)\n(use)"}), "invalid: precondition at 3");
}

TEST(Rules, RunStratumByStratum) {
  const std::string rules = "(:derived (d) (imply (e) (q))) (:derived (e) (or (e) (p)))";
  EXPECT_EQ(verdict_of({rules, "", "", "(d)"}), "valid");
  EXPECT_EQ(verdict_of({rules, "(p)", "", "(d)"}), "invalid: goal");
  EXPECT_EQ(verdict_of({"(:derived (d) (not (not (d))))", "", "", "(d)"}), "invalid: goal");
}

TEST(Rules, ApplyOnlyToWhatFitsTheirHeads) {
  const std::string rules = "(:derived (d ?x - car) (p)) (:derived (d ?x - bike) (q))";
  EXPECT_EQ(verdict_of({rules, "(p)", "", "(and (d a) (not (d c)))"}), "valid");
  EXPECT_EQ(verdict_of({rules, "(q)", "", "(and (d c) (not (d a)))"}), "valid");
}

TEST(Rules, PassOnWhatIsUnknownButNotRoundACycle) {
  EXPECT_EQ(verdict_of({"(:derived (d) (or (d) (> (f) 0)))", "", "", "(d)"}), "invalid: undefined");
  EXPECT_EQ(verdict_of({"(:derived (d) (and (d) (> (f) 0)))", "", "", "(not (d))"}), "valid");
}

TEST(Rules, AreFollowedByInvariants) {
  const std::string rules =
      "(:derived (d) (p))" + switches() + durative("hold", "(over all (d))", "");
  EXPECT_EQ(verdict_of({rules, "(p)", "0: (hold) [5]\n5: (clear)"}), "valid");
  EXPECT_EQ(verdict_of({rules, "(p)", "0: (hold) [5]\n4: (clear)"}), "invalid: invariant at 4");
}

TEST(Rules, ReadAllThatTheirGroundRulesReach) {
  const auto with = [](const std::string& rules, const std::string& plan) {
    return outcome_of(
        {rules + switches() + "(:action mark :parameters (?x) :effect (on ?x))", "(q)", plan});
  };
  const auto at_once = [&](const std::string& rules, const std::string& step) {
    return summary_of(with(rules, "1: (use)\n1: " + step));
  };
  const std::string clash = "invalid: interference at 1";
  EXPECT_EQ(at_once("(:derived (d) (or (q) (e))) (:derived (e) (and (r) (p)))", "(set)"), clash);
  // Types narrow the ground rules, and equalities do not.
  const std::string cars =
      "(:derived (d) (or (q) (exists (?x) (e ?x)))) (:derived (e ?x - car) (on ?x))";
  EXPECT_EQ(at_once(cars, "(mark a)"), clash);
  EXPECT_EQ(at_once(cars, "(mark c)"), "valid");
  EXPECT_EQ(at_once("(:derived (d) (forall (?x) (or (= ?x ?x) (on ?x))))", "(mark c)"), clash);
  // One variable stands for one object, which cannot fit both types.
  EXPECT_EQ(at_once("(:derived (d) (or (q) (exists (?x) (e ?x ?x))))"
                    "(:derived (e ?x - car ?y - bike) (p))",
                    "(set)"),
            "valid");
  EXPECT_EQ(with(cars, "1: (use)\n1.25: (mark b)").separation, number("0.25"));
}

TEST(Rules, AChainMayBeLongerThanTheStackIsDeep) {
  const auto [task, plan] = row_of(50'000, seeing, "(sees o0)", "(light o49999)");
  EXPECT_TRUE(judge(task, plan).valid());
  EXPECT_FALSE(judge(task, {}).valid());
}

TEST(Rules, AFalseAtomIsFollowedDownToWhatIsMissing) {
  const auto [task, plan] = row_of(3, seeing, "(sees o0)");
  EXPECT_EQ(explain(task, plan).text(),
            "the goal needs (sees o0), which is false; "
            "(sees o0) is false by its rules, because of (lit o0), (sees o1); "
            "(sees o1) is false by its rules, because of (lit o1), (sees o2); "
            "(sees o2) is false by its rules, because of (lit o2); "
            "(lit o0) has been false from the start; (lit o1) has been false from the start; "
            "(lit o2) has been false from the start");
  const Case cycle = case_of({"(:derived (d) (e)) (:derived (e) (d))", "", "", "(d)"});
  EXPECT_TRUE(
      explain(cycle.task, cycle.plan).text().ends_with("a cycle of rules supports nothing"));
}

TEST(Rules, AClashNamesTheDerivedAtomThatReads) {
  const auto [task, plan] =
      case_of({"(:derived (d) (p))" + switches(), "(p)", "1: (use)\n1: (clear)"});
  EXPECT_EQ(explain(task, plan).notes.at(0), "(p) is read through the rules for (d)");
}

TEST(Rules, StaticAtomsSpareTheObjectsThatCannotMatter) {
  // In full, this body has 10^15 instances.
  const auto [task, plan] =
      row_of(1000,
             "(:derived (d) (exists (?a ?b ?c ?d ?e) (and (link ?a ?b) (link ?b ?c) (link ?c ?d) "
             "(link ?d ?e) (lit ?e))))",
             "(d)", "(light o999)");
  EXPECT_TRUE(judge(task, plan).valid());
}

TEST(Rules, AFootprintOfMillionsIsReadWithoutBeingGrounded) {
  auto [task, plan] = row_of(
      200,
      "(:predicates (t ?a ?b ?c)) (:derived (d) (forall (?a ?b ?c) (t ?a ?b ?c)))"
      "(:action use :precondition (not (d))) (:action put :parameters (?a) :effect (t ?a ?a ?a))",
      "(and)", "1: (put o7)\n3: (use)");
  EXPECT_EQ(judge(task, plan).separation, 2);
  plan.steps.back().start = 1;
  EXPECT_TRUE(judge(task, plan).fails_as(FailureKind::interference));

  execution::World world(task);
  world.read(world.cell(Atom{task.domain.rules.front().predicate}, {}));
  EXPECT_THROW(world.read_through_rules(), LimitExceeded);
}

}  // namespace
}  // namespace snapcheck

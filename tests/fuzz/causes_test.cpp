#include "api/judge.hpp"
#include "fuzz/triage/open_tool.hpp"
#include "fuzz/triage/shape.hpp"
#include "tests/support/cases.hpp"

namespace snapcheck::fuzz {
namespace {

using namespace oracle;

/// It need not be installed.
Tool built_in(const std::string& name) { return describe_tool("--tool", name, file_context()); }

Ask always(const Answer& answer) {
  return [answer](const Case&, const Writing&) { return answer; };
}

/// The name of the test that explains VAL's answer, or "nothing".
std::string blamed(const Case& example, const Answer& answer, const Ask& ask = {}) {
  const Tool val = built_in("val");
  return explain(Causes(val, {}), {example, {}, answer}, ask)
      .test.value_or(fuzz::Test{{}, "nothing"})
      .name;
}

TEST(Causes, AStoredFindingMayNameATriggerThatItsToolHasLost) {
  const Tool lpg = built_in("lpg");
  Finding stored;
  stored.oracle = "lpg";
  stored.planning.emplace();
  stored.test = {fuzz::Test::Kind::trigger, "aliased-add-and-delete"};
  const Causes causes(lpg, {&stored, 1});
  EXPECT_EQ(causes.cause_of(stored.test).known, &stored);
  EXPECT_EQ(causes.triggers.back().rewrite, "forbid-aliases");
}

TEST(Causes, EachKnownCauseExplainsItsOwnCase) {
  const std::vector<Finding> known = load_findings(source_path("corpus/findings"));
  EXPECT_GE(known.size(), 280);
  for (const Finding& finding : known) {
    SCOPED_TRACE(finding.cause);
    const Tool tool = built_in(finding.oracle);
    const Causes causes(tool, known);
    const Sighting seen = sighting_of(finding);
    const Finding again = finding_for(causes, seen, explain(causes, seen, {}).test);
    EXPECT_EQ(again.cause, finding.cause);
    EXPECT_EQ(mistake_of(again), mistake_of(finding));
    EXPECT_EQ(causes.cause_of(finding.test).known, &finding);
    EXPECT_EQ(Causes(tool, {}).cause_of(finding.test).known, nullptr);
    EXPECT_TRUE(finding.cause.starts_with(finding.oracle + "-") && finding.nature &&
                !finding.summary.empty() && !finding.explanation.empty() && finding.minimized);
    if (!tool.is_planner()) continue;

    // A planner that forgets to plan has a new fault, whatever the problem has in it.
    const Answer idle{Reply::plan};
    EXPECT_EQ(explain(causes, {finding.example, {}, idle}, always(idle)).test, std::nullopt);
  }
}

TEST(Causes, AKnownTriggerExplainsItsExceptionInAnyPlaceAndNoOther) {
  const Tool tool = describe_tool("--oracle", "mine=true", file_context());
  const Case example = case_of({action("a", "", "(scale-up (f) 2)"), "(= (f) 1)", "(a)"});
  const std::vector<Finding> known{
      {.example = example,
       .cause = "mine-scaling",
       .test = {fuzz::Test::Kind::trigger, "write-scaling-as-assignment"},
       .symptom = Symptom{"crash"},
       .oracle = "mine",
       .answer = {Reply::crash, "uncaught KeyError in f (a.py)"}}};
  const auto kind_for = [&](const char* words) {
    const Sighting seen{example, {}, {Reply::crash, words}};
    return explain(Causes(tool, known), seen, always({Reply::valid})).test.value().kind;
  };
  EXPECT_EQ(kind_for("uncaught KeyError in g (b.py)"), fuzz::Test::Kind::trigger);
  EXPECT_EQ(kind_for("uncaught IndexError in f (a.py)"), fuzz::Test::Kind::message);
}

TEST(Causes, OfTheQuirksThatFindingsBringTheNarrowComesFirst) {
  const std::vector<Finding> known = load_findings(source_path("corpus/findings"));
  const Tool command = describe_tool("--planner", "lpg=true", file_context());
  const Finding& narrow = *std::ranges::find(known, "lpg-interference-overlooked", &Finding::cause);
  EXPECT_EQ(explain(Causes(command, known), sighting_of(narrow), {}).test, narrow.test);
}

TEST(Causes, AQuirkThatIsPresentButNotToBlameExplainsNothing) {
  EXPECT_EQ(blamed(case_of({action("a", "(> (f) 0)", ""), "(= (f) 0)", "(a)"}), {Reply::valid}),
            "comparison-slack");
  EXPECT_EQ(blamed(case_of({action("a", "(> (f) 0) (p)", ""), "(= (f) 0)", "(a)"}), {Reply::valid}),
            "nothing");
}

TEST(Causes, AnEffectAcrossTimeThatDoesNothingIsReadLikeOneAtTheStart) {
  const auto blamed_with = [](const std::string& effect) {
    const std::string work =
        durative("a", "", "(at start (p)) (when (at start (p)) " + effect + ")");
    return blamed(case_of({work, "", "0: (a) [1]\n0: (a) [1]"}), {Reply::valid});
  };
  EXPECT_NE(blamed_with("(at end (and))"), "nothing");
  EXPECT_EQ(blamed_with("(at end (q))"), "nothing");
}

TEST(Causes, ARuleUnderAQuantifierInAnInvariantHasNoSlack) {
  const auto blamed_with = [](const std::string& body) {
    const std::string work = durative("a", "(over all (forall (?x - car) " + body + "))", "");
    return blamed(case_of({"(:derived (r) (< 1 1))" + work, "", "0: (a) [1]"}), {Reply::valid});
  };
  EXPECT_EQ(blamed_with("(< 1 1)"), "comparison-slack");
  EXPECT_EQ(blamed_with("(r)"), "nothing");
}

TEST(Causes, AMissedEventIsKnownOnlyWhereVALsSearchLosesIt) {
  const auto blamed_with = [](const std::string& effect) {
    const std::string event =
        "(:event e :parameters (?x) :precondition (and (not (p)) (>= (size ?x) 5)) :effect (p))";
    return blamed(case_of({"(:action go :parameters (?x ?y) :effect (and " + effect + "))" + event,
                           "(= (size a) 0) (= (size b) 0) (= (size c) 0)", "1: (go a b)", "(p)"}),
                  {Reply::invalid}, always({Reply::invalid}));
  };
  const std::string raise = "(assign (size ?x) 9)";
  EXPECT_EQ(blamed_with(raise), "nothing");
  EXPECT_EQ(blamed_with(raise + "(assign (size ?y) 1)"), "one-change-followed");
  EXPECT_EQ(blamed_with(raise + "(assign (size ?y) 0)"), "nothing");
}

TEST(Causes, ARetryWithoutAnAnswerIsNoEvidence) {
  const Tool lpg = built_in("lpg");
  const Finding known = load_finding(source_path("corpus/findings/lpg-negated-comparison"));
  for (const Reply reply : {Reply::time_out, Reply::gave_up, Reply::no_verdict}) {
    EXPECT_EQ(explain(Causes(lpg, {}), sighting_of(known), always({reply})).test,
              untold(Doubt::no_right_answer));
  }
}

TEST(Causes, AWrongVerdictBehindATriggerIsTheFinding) {
  const Tool val = built_in("val");
  const Case example = case_of({action("a", "", ""), "", "(a)\n(a b)"});
  const Diagnosis found =
      explain(Causes(val, {}), {example, {}, {Reply::crash}}, always({Reply::invalid}));
  ASSERT_TRUE(found.behind && !found.test);
  EXPECT_EQ(found.behind->answer.reply, Reply::invalid);
  EXPECT_EQ(found.behind->example.plan.steps.size(), 1);
}

TEST(Causes, ARuleNarrowsATrigger) {
  const Tool up = built_in("up");
  const Finding known = load_finding(source_path("corpus/findings/up-one-sided-durations"));
  const Causes causes(up, {&known, 1});
  const Ask right = always({Reply::valid});
  EXPECT_EQ(explain(causes, sighting_of(known), right).test, known.test);
  EXPECT_NE(explain(causes, {known.example, {}, {Reply::crash, "SIGSEGV"}}, right).test,
            known.test);
}

TEST(Causes, ATriggerExplainsOnlyWhatVanishesWithoutIt) {
  const Case example = case_of({action("a", "", ""), "", "(a)\n(a b)"});
  EXPECT_EQ(blamed(example, {Reply::crash}, always({Reply::valid})), "argument-count");
  EXPECT_EQ(blamed(example, {Reply::crash}, always({Reply::crash})), "nothing");
}

TEST(Causes, AFloodIsValsKnownOneOnlyWithBothItsLookAndItsEffect) {
  const std::string when = "(when (at start (p)) (at end (q)))";
  const auto case_with = [](const std::string& effect) {
    return case_of({durative("go", "", effect), "", "0: (go) [1]"});
  };
  const Case quantified = case_with("(forall (?x - car) " + when + ")");
  const Answer other{Reply::no_verdict, "its output passed the limit"};
  const Answer dump{Reply::no_verdict, other.detail + ", in the indentation of a dump"};
  const Ask recovers = always({Reply::valid});
  EXPECT_EQ(blamed(quantified, dump, recovers), "across-time-forall-flood");
  EXPECT_EQ(blamed(quantified, other, recovers), "nothing");
  EXPECT_EQ(blamed(case_with(when), dump, recovers), "nothing");
  EXPECT_EQ(blamed(quantified, dump, always(other)), "nothing");

  // It is not put down to an obstacle just because the next run is spared.
  const Case with_sum =
      case_with("(at end (assign (f) (+ 1 2 3))) (forall (?x - car) " + when + ")");
  EXPECT_EQ(blamed(with_sum, dump, recovers), "across-time-forall-flood");
}

TEST(Causes, OnlyAnIntermittentOneIsAskedForAgain) {
  int runs = 0;
  Tool val = built_in("val");
  val.open = [&]() -> Runner {
    return [&](const Question&) {
      return std::vector<Answer>{{++runs == 3 ? Reply::no_verdict : Reply::valid}};
    };
  };
  const Causes causes(val, {});
  OpenTool open(causes);
  const auto reply_to = [&](const std::string& trigger) {
    const Finding finding{.example = case_of({action("a", "", "")}),
                          .test = {fuzz::Test::Kind::trigger, trigger}};
    return open.ask_for(finding, finding.example, {}).reply;
  };
  EXPECT_EQ(reply_to("argument-count"), Reply::valid);
  EXPECT_EQ(runs, 1);
  EXPECT_EQ(reply_to("across-time-forall-flood"), Reply::no_verdict);
  EXPECT_EQ(runs, 3);
  EXPECT_EQ(reply_to("across-time-forall-flood"), Reply::valid);
  EXPECT_EQ(runs, 23);
}

}  // namespace
}  // namespace snapcheck::fuzz

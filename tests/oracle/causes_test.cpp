#include "oracle/causes/causes.hpp"

#include "api/judge.hpp"
#include "oracle/causes/shape.hpp"
#include "oracle/external/external.hpp"
#include "tests/support/property.hpp"

namespace snapcheck::oracle {
namespace {

/// Enough of an oracle for its causes, so that it need not be installed.
Oracle named(const std::string& name) { return {.name = name, .argument = name}; }

TEST(Model, WithoutQuirksGivesJustTheExactVerdict) {
  for (std::uint64_t i = 0; i < 20'000; ++i) {
    // On dynamics, the model without quirks is the fast validator.
    const Case example = fuzz::generate_case(
        8, i,
        all_features - Features{Feature::continuous_effects, Feature::processes, Feature::events});
    const Prediction prediction = predict(example.task, example.plan, {});
    const bool is_valid = judge(example.task, example.plan).valid();
    ASSERT_TRUE(prediction.may_be_valid == is_valid && prediction.may_be_invalid != is_valid)
        << text_of(example);
  }
}

// The others lie on a boundary, where rounding decides.
TEST(Model, InFloatingPointAloneIsRightOnMostDynamics) {
  int cases = 0;
  int right = 0;
  for (std::uint64_t i = 0; i < 4000; ++i) {
    const auto [task, plan] =
        fuzz::generate_case(8, i,
                            all_features - Features{Feature::tiny_gaps, Feature::big_numbers,
                                                    Feature::fractions, Feature::end_marker});
    const Outcome outcome = judge(task, plan);
    if (!task.domain.has_dynamics() || outcome.fails_as(FailureKind::unsupported)) continue;
    ++cases;
    right += predict(task, plan, {Quirk::floating_point}).may_be_valid == outcome.valid() ? 1 : 0;
  }
  EXPECT_GT(cases, 800);
  EXPECT_GT(right, cases * 85 / 100) << cases;
}

TEST(Causes, EachKnownCauseExplainsItsOwnCase) {
  const std::vector<Finding> known = load_findings(source_path("corpus/findings"));
  EXPECT_GE(std::ranges::count(known, "val", &Finding::oracle), 10);
  EXPECT_GE(std::ranges::count(known, "up", &Finding::oracle), 2);
  for (const Finding& finding : known) {
    if (finding.planning) continue;
    const Causes causes(named(finding.oracle), known);
    const std::optional<oracle::Test> test =
        causes.explain(finding.example, finding.writing, finding.answer, nullptr);
    EXPECT_EQ(
        causes.cause_of(test.value_or(message_of(finding.answer, finding.example, finding.writing)))
            .known,
        &finding)
        << finding.cause;
    EXPECT_EQ(causes.cause_of(finding.test).known, &finding);
    EXPECT_EQ(Causes(named(finding.oracle), {}).cause_of(finding.test).known, nullptr);
    EXPECT_TRUE(finding.nature && !finding.explanation.empty() && finding.minimized)
        << finding.cause;
  }
}

TEST(Causes, AQuirkThatIsPresentButNotToBlameExplainsNothing) {
  const Causes causes(named("val"), {});
  const auto explain = [&](const Sketch& sketch) {
    return causes.explain(case_of(sketch), {}, {Reply::valid}, nullptr);
  };
  EXPECT_EQ(explain({action("a", "(> (f) 0)", ""), "(= (f) 0)", "(a)"}).value().name,
            "comparison-slack");
  EXPECT_EQ(explain({action("a", "(> (f) 0) (p)", ""), "(= (f) 0)", "(a)"}), std::nullopt);
}

TEST(Causes, AnEffectAcrossTimeThatDoesNothingIsReadLikeOneAtTheStart) {
  const auto explain = [](const std::string& effect) {
    const std::string work =
        durative("a", "", "(at start (p)) (when (at start (p)) " + effect + ")");
    return Causes(named("val"), {})
        .explain(case_of({work, "", "0: (a) [1]\n0: (a) [1]"}), {}, {Reply::valid}, nullptr);
  };
  EXPECT_TRUE(explain("(at end (and))"));
  EXPECT_EQ(explain("(at end (q))"), std::nullopt);
}

TEST(Causes, ATriggerExplainsOnlyWhatVanishesWithoutIt) {
  const Case example = case_of({action("a", "", ""), "", "(a)\n(a b)"});
  const auto judge_that_says = [](Reply reply) -> Judge {
    return [reply](const Question&) { return std::vector<Answer>{{reply}}; };
  };
  const Judge recovers = judge_that_says(Reply::valid);
  const Judge crashes_anyway = judge_that_says(Reply::crash);
  EXPECT_EQ(Causes(named("val"), {}).explain(example, {}, {Reply::crash}, &recovers).value().name,
            "argument-count");
  EXPECT_EQ(Causes(named("val"), {}).explain(example, {}, {Reply::crash}, &crashes_anyway),
            std::nullopt);
}

TEST(Causes, AFloodIsValsKnownOneOnlyWithBothItsLookAndItsEffect) {
  const std::string when = "(when (at start (p)) (at end (q)))";
  const auto case_with = [](const std::string& effect) {
    return case_of({durative("go", "", effect), "", "0: (go) [1]"});
  };
  const Case quantified = case_with("(forall (?x - car) " + when + ")");
  const Answer other{Reply::no_verdict, "its output passed the limit"};
  const Answer dump{Reply::no_verdict, other.detail + std::string(val_indentation_flood)};
  const Judge recovers = [](const Question&) { return std::vector<Answer>{{Reply::valid}}; };
  const Judge floods_anyway = [&](const Question&) { return std::vector{other}; };
  const Causes causes(named("val"), {});
  EXPECT_EQ(causes.explain(quantified, {}, dump, &recovers).value().name,
            "across-time-forall-flood");
  EXPECT_EQ(causes.explain(quantified, {}, other, &recovers), std::nullopt);
  EXPECT_EQ(causes.explain(case_with(when), {}, dump, &recovers), std::nullopt);
  EXPECT_EQ(causes.explain(quantified, {}, dump, &floods_anyway), std::nullopt);

  // It is not put down to an obstacle just because the next run is spared.
  const Case with_sum =
      case_with("(at end (assign (f) (+ 1 2 3))) (forall (?x - car) " + when + ")");
  EXPECT_EQ(causes.explain(with_sum, {}, dump, &recovers).value().name, "across-time-forall-flood");
}

TEST(Causes, OnlyAnIntermittentOneIsAskedForAgain) {
  int runs = 0;
  const Judge refuses_third = [&](const Question&) {
    return std::vector<Answer>{{++runs == 3 ? Reply::no_verdict : Reply::valid}};
  };
  const auto reply_to = [&](const std::string& trigger) {
    const Finding finding{.example = {}, .test = {oracle::Test::Kind::trigger, trigger}};
    return ask_to_repeat(finding, refuses_third, finding.example, {}).reply;
  };
  EXPECT_EQ(reply_to("argument-count"), Reply::valid);
  EXPECT_EQ(runs, 1);
  EXPECT_EQ(reply_to("across-time-forall-flood"), Reply::no_verdict);
  EXPECT_EQ(runs, 3);
  EXPECT_EQ(reply_to("across-time-forall-flood"), Reply::valid);
  EXPECT_EQ(runs, 23);
}

TEST(Obstacles, AreRemovedForGoodAndWithTheOutcomeKept) {
  check_cases([](const Case& example, fuzz::Choices&) {
    Task rewritten = example.task;
    for (const Obstacle& obstacle : obstacles()) {
      if (obstacle.remove == nullptr) continue;
      obstacle.remove(rewritten, {&example.plan, 1});
      if (obstacle.remove(rewritten, {&example.plan, 1})) return false;
    }
    // A preference may have been given a name, and a predicate declared.
    const auto outcome_for = [&](const Task& task) {
      Outcome outcome = judge_with_state(task, example.plan);
      for (const auto& [name, count] : std::exchange(outcome.violations, {}))
        outcome.violations[""] += count;
      std::erase_if(outcome.last_state.atoms, [&](const Atom& atom) {
        return atom.symbol >= example.task.domain.predicates.size();
      });
      return outcome;
    };
    return outcome_for(rewritten) == outcome_for(example.task);
  });
}

TEST(Command, IsSplitIntoWordsWithNothingExpanded) {
  EXPECT_EQ(split_words(R"(  run "a b"'c d' e\ f '' $HOME;* "\"" )"),
            (std::vector<std::string>{"run", "a bc d", "e f", "", "$HOME;*", "\""}));
  EXPECT_THROW(split_words("run 'open"), std::invalid_argument);
}

}  // namespace
}  // namespace snapcheck::oracle

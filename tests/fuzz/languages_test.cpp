#include <set>

#include "api/judge.hpp"
#include "fuzz/campaign/campaign.hpp"
#include "fuzz/discover/samples.hpp"
#include "oracle/case/levels.hpp"
#include "oracle/case/sequence.hpp"
#include "oracle/faults/faults.hpp"
#include "pddl/walk.hpp"
#include "tests/support/cases.hpp"

namespace snapcheck::fuzz {
namespace {

using namespace oracle;

std::vector<Family> families_in(const std::string& language, Count count, Index plans = 1) {
  Recipe recipe = recipe_for({.language = language});
  recipe.plans_per_task = plans;
  std::vector<Family> families;
  families.reserve(count);
  for (Count unit = 0; unit < count; ++unit)
    families.push_back(batch_of(3, unit, count * plans, recipe).family);
  return families;
}

TEST(Languages, EachCaseNeedsOnlyItsRequirementsAndEachIsUsed) {
  for (const char* language : {"strips", "adl", "numeric", "temporal", ":strips",
                               ":existential-preconditions,:negative-preconditions"}) {
    Requirements used;
    Index given_up = 0;
    for (const Family& family : families_in(language, 400, 3)) {
      used = used | requirements_of(family.task);
      given_up += family.task.domain.name == "empty" ? 1U : 0U;
    }
    EXPECT_EQ(names_in({.requirements = used}),
              names_in({.requirements = language_called(language).requirements}));
    EXPECT_EQ(given_up, 0) << language;
  }
}

TEST(Languages, ASequenceIsWrittenWithoutTimesAndMeansTheSame) {
  for (const char* language :
       {"strips", "adl", "numeric", ":action-costs,:constraints,:preferences"}) {
    Index valid = 0;
    for (const Family& family : families_in(language, 200, 2)) {
      for (const Plan& plan : family.plans) {
        const Case example{family.task, plan};
        ASSERT_FALSE(has_times(write_case(example, {family.style}).plan));
        ASSERT_EQ(reading_fault_in(example, {family.style}), std::nullopt);
        valid += judge(family.task, plan).valid() ? 1U : 0U;
      }
    }
    EXPECT_GT(valid, 120) << language;
    EXPECT_LT(valid, 320) << language;
  }
}

TEST(Languages, WithoutSignsOrTheTypeObjectFewCasesAreLost) {
  const Definition definition{.language = "numeric",
                              .without = {"negative-numbers", "object-type"}};
  const Recipe recipe = recipe_for(definition);
  Index typed = 0;
  Index lost = 0;
  for (Count unit = 0; unit < 300; ++unit) {
    const Family family = batch_of(3, unit, 300, recipe).family;
    const CaseText text = print_case({family.task, family.plans.front()});
    ASSERT_FALSE(has<Rational>(family.task, [](const Rational& each) { return each < 0; }));
    ASSERT_EQ(text.problem.find("- object"), std::string::npos);
    ASSERT_EQ(read_case(text).value().task, family.task);
    typed += family.task.domain.types.size() > 1 ? 1U : 0U;
    lost += family.dropped_cases;
  }
  EXPECT_GT(typed, 100);
  EXPECT_LT(lost, 30);
}

/// The sequences that come by chance in `full` are the yardstick.
TEST(Languages, SequencesCatchEachFaultThatASequenceOfTheFullLanguageDoes) {
  const auto caught_by = [](const std::vector<Family>& families) {
    std::set<std::string_view> names;
    for (const Family& family : families) {
      const Task& task = family.task;
      const Plan& plan = family.plans.front();
      const bool counts_time = task.problem.metric && has<TotalTime>(task.problem.metric->value);
      if (counts_time ||
          !unread_in({task, plan}, whole_language - language_called("numeric")).empty())
        continue;
      Plan numbered = plan;
      number_steps(numbered);
      const Outcome outcome = judge(task, numbered);
      for (const Fault& fault : planted_faults()) {
        if (!fault.needs_all_features && !names.contains(fault.name) &&
            mistake_in(fault.answer(task, numbered), outcome) != Mistake::none)
          names.insert(fault.name);
      }
    }
    return names;
  };
  const std::set<std::string_view> by_chance = caught_by(families_in("full", 4000));
  const std::set<std::string_view> by_design = caught_by(families_in("numeric", 1500));
  EXPECT_GE(by_chance.size(), 10);
  for (const std::string_view name : by_chance) EXPECT_TRUE(by_design.contains(name)) << name;
}

TEST(Samples, EachHasItsFeatureAValidPlanAndAnInvalidOne) {
  Language covered;
  for (const Sample& sample : samples()) {
    SCOPED_TRACE(sample.name);
    for (const Sample& each : {sample, made_durative(sample)}) {
      EXPECT_TRUE(!each.good || judge(each.task, *each.good).valid());
      EXPECT_FALSE(judge(each.task, each.bad).valid());
    }
    const Case example{sample.task, sample.good.value_or(sample.bad)};
    const Language own = language_named(sample.name);
    const Language all = language_of(example) | Language{features_of(example)};
    EXPECT_TRUE(!own.empty() && (own - all).empty());
    covered = covered | own;
    // The costs of actions are numbers too, but need no more than their own flag.
    const Language needs = sample.name == "action-costs" ? own : Language{all.features};
    EXPECT_EQ(names_in(needs - covered), std::vector<std::string_view>{});
  }
  EXPECT_EQ(names_in(Language{all_features, all_demands} - covered),
            (std::vector<std::string_view>{"instantaneous-actions", "required-concurrency"}));
}

}  // namespace
}  // namespace snapcheck::fuzz

#include "api/engines.hpp"
#include "fuzz/campaign/campaign.hpp"
#include "fuzz/certify/numbers.hpp"
#include "fuzz/certify/wide.hpp"
#include "fuzz/triage/minimize.hpp"
#include "oracle/run/child.hpp"
#include "tests/support/cases.hpp"

namespace snapcheck::fuzz {
namespace {

TEST(WideCases, GetOneAnswerFromAllEnginesAndMostRunToTheirEnd) {
  constexpr Index cases = 60;
  Index valid = 0;
  for (Index number = 0; number < cases; ++number) {
    Choices choices(1, number);
    const auto [task, plan] = wide_case(choices);
    const Outcomes outcomes = run_engines(task, plan, options_for_wide_case(choices));
    ASSERT_TRUE(outcomes.agree()) << number << "\n" << describe(outcomes, task);
    if (outcomes.fast.valid()) ++valid;
  }
  EXPECT_GT(valid, cases / 2);
}

TEST(ReadingBack, FindsNothingInADomainThatNeedsATypeFromTheProblem) {
  // The first had such a constraint, and the second such a rule.
  for (const auto& [number, is_thrifty] :
       {std::pair<Count, bool>{132'620, false}, {1'358'400, true}}) {
    Recipe recipe = recipe_for({.language = "all"});
    recipe.is_thrifty = is_thrifty;
    const Family family = batch_of(1, number, number + 1, recipe).family;
    EXPECT_EQ(reading_fault_in({family.task, family.plans.front()}, {}), std::nullopt) << number;
  }
}

TEST(ReadingBack, AFindingOpensThoughItsCaseCannotBeRead) {
  Case example = generate_case(1, 0);
  example.task.domain.name = "no (name";
  const oracle::Scratch out;
  save_finding(finding_for_reader(example, {}), out.path() / "found", out.path() / ".partial");
  const Finding finding = load_finding(out.path() / "found");
  EXPECT_EQ(finding.cause, misread_cause);
  EXPECT_NE(reading_fault_in(finding.example, finding.writing), std::nullopt);
}

TEST(Calculations, AgreeWithAnotherLibrary) {
  constexpr Index calculations = 1'000;
  Index compared = 0;
  for (Index number = 0; number < calculations; ++number) {
    Choices choices(1, number);
    const auto [result, mistake] = try_calculation(choices);
    EXPECT_EQ(mistake.value_or(""), "");
    if (!result.empty()) ++compared;
  }
  EXPECT_GT(compared, calculations * 9 / 10);
}

}  // namespace
}  // namespace snapcheck::fuzz

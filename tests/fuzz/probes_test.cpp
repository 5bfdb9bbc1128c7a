#include "api/engines.hpp"
#include "fuzz/campaign/campaign.hpp"
#include "fuzz/certify/numbers.hpp"
#include "fuzz/certify/wide.hpp"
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

TEST(ReadingBack, FindsNoConstraintOfADomainThatNeedsATypeFromTheProblem) {
  // This case had one.
  constexpr Count number = 132'620;
  const Family family = batch_of(1, number, number + 1, recipe_for({.language = "all"})).family;
  EXPECT_EQ(reading_fault_in({family.task, family.plans.front()}, {}), std::nullopt);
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

#include "fuzz/problems/problems.hpp"

#include "api/engines.hpp"
#include "fuzz/problems/draft.hpp"
#include "oracle/case/fairness.hpp"
#include "oracle/case/language.hpp"
#include "tests/support/property.hpp"

namespace snapcheck::fuzz {
namespace {

Puzzle problem_number(std::uint64_t number, const Language& language = language_of_problems()) {
  Choices choices(3, number);
  return generate_problem(choices, language);
}

TEST(Problems, AreSolvedByTheirKnownPlanAsTheyAreWritten) {
  for (std::uint64_t i = 0; i < 600; ++i) {
    const Case problem = problem_number(i).known;
    Diagnostics diagnostics;
    const std::optional<Case> read =
        oracle::read_case(oracle::text_for_planners(problem), diagnostics);
    ASSERT_TRUE(read && diagnostics.empty()) << text_of(problem);
    const Outcomes outcomes = run_engines(read->task, read->plan, {});
    ASSERT_TRUE(outcomes.agree() && outcomes.state.valid()) << text_of(problem);
    ASSERT_TRUE(run_engines(read->task, {}, {}).state.fails_as(FailureKind::goal))
        << text_of(problem);
    ASSERT_GE(read->plan.steps.size(), 2U);
  }
}

TEST(Problems, HaveEveryTrapAndEveryDemandAndAreMostlyFair) {
  constexpr int problems = 2000;
  std::map<std::string_view, int> traps;
  Language used;
  int fair = 0;
  for (std::uint64_t i = 0; i < problems; ++i) {
    const auto [problem, laid] = problem_number(i);
    for (const std::string_view trap : laid) ++traps[trap];
    used = used | oracle::language_of(problem);
    fair += oracle::is_within_reach(problem, false) ? 1 : 0;
  }
  for (const auto group : {order_traps, time_traps}) {
    for (const Trap& trap : group()) EXPECT_GE(traps[trap.name], 10) << trap.name;
  }
  // Where a problem has types, each thing has one of them.
  EXPECT_EQ(used.demands, oracle::all_demands - oracle::Demands{Demand::object_type});
  EXPECT_GT(fair, problems * 3 / 4);
}

TEST(Problems, StayWithinAnyLanguage) {
  for (std::uint64_t i = 0; i < 600; ++i) {
    Choices choices(4, i);
    Language left_out;
    oracle::all_features.for_each(
        [&](Feature each) { left_out.features.add(each, choices.chance(30)); });
    oracle::all_demands.for_each(
        [&](Demand each) { left_out.demands.add(each, choices.chance(30)); });
    if (left_out.has(Demand::durative_actions) && left_out.has(Demand::instantaneous_actions))
      continue;
    const Language language = language_of_problems() - left_out;
    const Case problem = problem_number(i, language).known;
    ASSERT_TRUE(is_worth_posing(problem, language)) << text_of(problem);
  }
}

}  // namespace
}  // namespace snapcheck::fuzz

#include "fuzz/generate/widen.hpp"

#include "api/engines.hpp"
#include "api/judge.hpp"
#include "fuzz/generate/change.hpp"
#include "fuzz/generate/construct.hpp"
#include "fuzz/generate/dynamics.hpp"
#include "fuzz/generate/goal.hpp"
#include "fuzz/style/writing.hpp"
#include "support/limits.hpp"
#include "tests/support/cases.hpp"

namespace snapcheck::fuzz {
namespace {

bool add_valid_dynamics(Case& example, Choices& choices, const Policy& policy) {
  try {
    example.task.problem.goal.clear();
    add_dynamics(example, choices, policy);
    derive_goal(example, choices, policy);
    return judge(example.task, example.plan).valid();
  } catch (const LimitExceeded&) {
    return false;
  }
}

TEST(Widening, KeepsAValidPlanValidAndMakesItsCaseLarger) {
  std::map<Dimension, int> widened;
  for (std::uint64_t i = 0; i < 4000; ++i) {
    Choices choices(21, i);
    Policy policy = choose_policy(choices, {.widths = {.percent = 70}});
    if (policy.wide < Dimension::conjuncts || policy.wide == Dimension::none) continue;
    policy.width = std::min<Index>(policy.width, 20);
    Constructed made = construct(choices, policy);
    derive_goal(made.example, choices, policy);
    if (!made.is_valid) continue;
    if (policy.wide >= Dimension::rates && !add_valid_dynamics(made.example, choices, policy))
      continue;
    Family family{made.example.task, {made.example.plan}};
    widen(family, choices, policy);

    const Case wide{family.task, family.plans.front()};
    const Outcomes outcomes = run_engines(wide.task, wide.plan, {});
    ASSERT_TRUE(outcomes.agree() && outcomes.fast.valid()) << text_of(wide);
    ASSERT_EQ(reading_fault_in(wide, {}), std::nullopt) << text_of(wide);
    widened[policy.wide] +=
        text_of(wide).size() > text_of(made.example).size() + policy.width ? 1 : 0;
  }
  EXPECT_EQ(widened.size(),
            static_cast<Index>(Dimension::none) - static_cast<Index>(Dimension::conjuncts));
  for (const auto& [dimension, count] : widened) EXPECT_GT(count, 5) << static_cast<int>(dimension);
}

TEST(Widening, PutsTheDecidingPartLastAsOftenAsFirst) {
  int first = 0;
  int last = 0;
  for (std::uint64_t i = 0; i < 300; ++i) {
    const Case given = case_of({"", "(p)", "", "(p)"});
    Family family{given.task, {given.plan}};
    Choices choices(22, i);
    widen(
        family, choices,
        {.allowed = oracle::all_features, .chosen = {}, .wide = Dimension::disjuncts, .width = 9});
    const auto& parts = std::get<Compound>(family.task.problem.goal.at(0).node).operands;
    ASSERT_EQ(parts.size(), 10);
    first += parts.front() == given.task.problem.goal.front() ? 1 : 0;
    last += parts.back() == given.task.problem.goal.front() ? 1 : 0;
  }
  EXPECT_GT(std::min(first, last), 100);
}

TEST(Generator, LeavesOutEachFeatureIfAsked) {
  oracle::all_features.for_each([](Feature feature) {
    for (std::uint64_t i = 0; i < 60; ++i) {
      Choices choices(23, i);
      const Family family =
          generate(choices, {oracle::all_features - Features{feature}, i % 3 == 0 ? 3U : 1U});
      ASSERT_NE(family.task.domain.name, "empty") << enum_name(feature);
      for (const Plan& plan : family.plans) {
        ASSERT_FALSE(oracle::features_of({family.task, plan}).has(feature)) << enum_name(feature);
      }
    }
  });
}

using Ends = std::set<std::optional<FailureKind>>;

/// How a valid plan ends once the change is made, over many draws.
Ends ends_after(decltype(&stage_twins) change) {
  const Case given = case_of({action("go", "", "(p)"), "", "1: (go)", "(p)"});
  const Policy policy{
      .allowed = oracle::all_features, .chosen = oracle::all_features, .gap = {1, 10}};
  Ends ends;
  for (std::uint64_t i = 0; i < 150; ++i) {
    Case example = given;
    Choices choices(31, i);
    EXPECT_TRUE(change(example, choices, policy));
    const Outcomes outcomes = run_engines(example.task, example.plan, {});
    EXPECT_TRUE(outcomes.agree()) << text_of(example);
    EXPECT_EQ(reading_fault_in(example, {}), std::nullopt) << text_of(example);
    const std::optional<Failure>& failure = outcomes.fast.failure;
    ends.insert(failure ? std::optional(failure->kind) : std::nullopt);
  }
  return ends;
}

TEST(Generator, EachSceneComesToTheEndsThatItIsMadeFor) {
  using enum FailureKind;
  constexpr std::nullopt_t valid = std::nullopt;
  EXPECT_EQ(ends_after(stage_impasse), Ends({valid, invariant, undefined, unsupported}));
  EXPECT_EQ(ends_after(stage_edge), Ends({valid, unsupported}));
  EXPECT_EQ(ends_after(stage_instant),
            Ends({valid, invariant, constraint, event, undefined, interference}));
  EXPECT_EQ(ends_after(stage_unknown), Ends({valid, undefined}));
  EXPECT_EQ(ends_after(ask_for_unknown), Ends({undefined}));
  EXPECT_EQ(ends_after(stage_tower), Ends({valid, precondition, undefined}));
  EXPECT_EQ(ends_after(stage_twins), Ends({valid, interference}));
}

}  // namespace
}  // namespace snapcheck::fuzz

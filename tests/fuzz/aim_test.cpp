#include "api/judge.hpp"
#include "fuzz/aim/deciding.hpp"
#include "fuzz/campaign/campaign.hpp"
#include "tests/support/cases.hpp"

namespace snapcheck::fuzz {
namespace {

bool decides(const Sketch& sketch, const std::string& trait) {
  const auto aim = std::ranges::find(aims(), Aims::value_type(trait_from(trait)));
  EXPECT_NE(aim, aims().end()) << trait;
  return contains(deciding_aims(case_of(sketch)), static_cast<Index>(aim - aims().begin()));
}

Case case_number(Count number, const Aimer* aimer) {
  Family family = batch_of(1, number, number + 1, {}, {}, aimer).family;
  return {std::move(family.task), std::move(family.plans.front())};
}

TEST(Deciding, InAnInvalidPlanIsOnlyWhatItsOneFailureNeeds) {
  const std::string actions = action("add", "", "(increase (f) 1)") + action("use", "(p)", "") +
                              action("check", "(< (f) 2)", "") + action("other", "(q)", "");
  const std::string meeting = "an additive update meets an additive update of another snap action";
  const auto then = [&](const std::string& rest) {
    return Sketch{actions, "(= (f) 0)", "1: (add)\n1: (add)\n" + rest};
  };
  EXPECT_TRUE(decides(then(""), meeting));
  EXPECT_TRUE(decides(then("2: (check)"), meeting));
  EXPECT_FALSE(decides(then("2: (use)"), meeting));
  EXPECT_TRUE(decides(then("2: (use)"), "fails as precondition"));
  // A validator that overlooks one failure still says "invalid".
  EXPECT_FALSE(decides(then("2: (check)\n3: (other)"), meeting));
}

TEST(Aimer, ACaseDependsOnTheSeedAndItsNumberAlone) {
  const Aimer forwards(1, {});
  const Aimer backwards(1, {});
  std::vector<Case> cases;
  for (Count number = 400; number < 430; ++number) cases.push_back(case_number(number, &forwards));
  for (Count number = 430; number-- > 400;) {
    EXPECT_EQ(case_number(number, &backwards), cases[number - 400]);
    EXPECT_EQ(case_number(number, nullptr) == cases[number - 400], !Aimer::takes(number));
  }
}

TEST(Aimer, CoversMorePairsThanChance) {
  const Aimer aimer(1, {});
  Coverage aimed;
  Coverage by_chance;
  for (Count number = 0; number < 1000; ++number) {
    if (!Aimer::takes(number)) continue;
    aimed.add(deciding_aims(case_number(number, &aimer)));
    by_chance.add(deciding_aims(case_number(number, nullptr)));
  }
  EXPECT_GT(aimed.pairs_met(), by_chance.pairs_met() * 6 / 5);
}

TEST(SlowAims, EachDecidesSomeCase) {
  Coverage met;
  for (Count number = 0; met.aims_met() < aims().size() && number < 20'000; ++number)
    met.add(deciding_aims(case_number(number, nullptr)));
  for (Index aim = 0; aim < aims().size(); ++aim) EXPECT_GT(met.cases[aim], 0) << met.names[aim];
}

TEST(Coverage, OfTwoRunsHasNoPairThatNeitherHad) {
  Coverage one;
  Coverage other;
  one.add(std::vector<Index>{0, 5});
  other.add(std::vector<Index>{5, 9});
  one.add(other);
  EXPECT_EQ(one.cases_of(5), 2);
  EXPECT_TRUE(one.has_pair(5, 0) && one.has_pair(5, 9));
  EXPECT_FALSE(one.has_pair(0, 9));
  EXPECT_EQ(one.aims_met(), 3);
  other.names.back() = "a trait of another version";
  EXPECT_THROW(one.add(other), std::invalid_argument);
}

}  // namespace
}  // namespace snapcheck::fuzz

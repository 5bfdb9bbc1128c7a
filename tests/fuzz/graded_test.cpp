#include "fuzz/certify/graded.hpp"

#include <set>

#include "fuzz/campaign/recipes.hpp"
#include "oracle/case/sequence.hpp"
#include "tests/support/cases.hpp"

namespace snapcheck::fuzz {
namespace {

std::vector<GradedSpace> spaces_named(std::string_view theme, std::string_view shape, Count most) {
  const std::vector<Shape> shapes = timed_shapes();
  return spaces_of(*std::ranges::find(themes(), theme, &Theme::name),
                   *std::ranges::find(shapes, shape, &Shape::name), {}, most);
}

oracle::Language barred_in(std::string_view language) {
  return barred_by(recipe_for({.language = std::string(language)}));
}

TEST(GradedSpaces, HaveOneOfEachTwoCasesWhoseStepsTradePlaces) {
  // Seven slots have two parts, and nine have one. Two steps have 26 orderings.
  const std::array<Count, 3> picks{1, 23, ((23 * 23) - (7 * 4) - 9) / 2};
  const std::vector<GradedSpace> spaces = spaces_named("one-atom", "2-durative", 5'000);
  ASSERT_EQ(spaces.size(), picks.size());
  for (std::size_t parts = 0; parts < picks.size(); ++parts) {
    Count uncut = 0;
    for (const SmallCase& small : spaces[parts].cases)
      uncut += small.steps()[0] == small.steps()[1] ? 1U : 2U;
    EXPECT_EQ(uncut, 26 * picks.at(parts));
    EXPECT_EQ(spaces[parts].size, 2 + parts);
  }
}

TEST(GradedSpaces, HaveOneOfEachTwoCasesWhoseAtomsTradePlaces) {
  // Each atom has one of seven parts, and in seven cases both have the same.
  EXPECT_EQ(spaces_named("two-atoms", "1-instant", 100).at(0).cases.size(), ((7 * 7) + 7) / 2);
}

TEST(GradedSpaces, HoldNoCaseTwice) {
  std::set<std::string> seen;
  for (const GradedSpace& space : graded_spaces({}, true)) {
    for (Count number = 0; space.size <= 3 && number < space.cases.size(); ++number)
      ASSERT_TRUE(seen.insert(text_of(space.case_at(number, {}).value())).second)
          << space.row().name;
  }
  EXPECT_GT(seen.size(), 5'000);
}

TEST(GradedSpaces, ComeBySizeAndAreEnoughInAClassicalLanguage) {
  const oracle::Language barred = barred_in("strips");
  const std::vector<GradedSpace> spaces = graded_spaces(barred, true);
  EXPECT_TRUE(std::ranges::is_sorted(spaces, {}, &GradedSpace::size));
  Count cases = 0;
  for (const GradedSpace& space : spaces) {
    for (Count number = 0; number < space.cases.size() && cases < least_exhaustive_cases;
         ++number) {
      const std::optional<Case> example = space.case_at(number, barred);
      if (!example) continue;
      ++cases;
      ASSERT_TRUE(oracle::is_sequence(example->task, example->plan));
      ASSERT_FALSE(oracle::features_of(*example).has(oracle::Feature::negation));
    }
  }
  EXPECT_EQ(cases, least_exhaustive_cases);
}

}  // namespace
}  // namespace snapcheck::fuzz

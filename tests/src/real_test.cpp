#include "fuzz/generate/choices.hpp"
#include "fuzz/targets/targets.hpp"
#include "number/root.hpp"
#include "support/limits.hpp"
#include "tests/support/cases.hpp"

namespace snapcheck {
namespace {

/// The positive root of x to the degree minus the number.
Real root(const Real& radicand, std::size_t degree = 2) {
  std::vector<Real> coefficients(degree + 1);
  coefficients.front() = -radicand;
  coefficients.back() = 1;
  return roots_between(Polynomial(coefficients), 0, radicand + 1).at(0).value();
}

TEST(Real, IsRationalWheneverItCanBe) {
  EXPECT_EQ(root(Rational(9, 4)).str(), "1.5");
  EXPECT_EQ((root(2) * root(8)).str(), "4");
  EXPECT_EQ((root(2) * root(3) / root(6)).str(), "1");
  EXPECT_EQ((root(3 + (2 * root(2))) - root(2)).str(), "1");
  EXPECT_EQ((root(2, 6) * root(2, 3) * root(2)).str(), "2");
}

TEST(Real, KnowsNestedRootsThatAreEqual) {
  EXPECT_EQ(root(5 + (2 * root(6))), root(2) + root(3));
  EXPECT_EQ(root(2 + root(5), 3) - root(root(5) - 2, 3), 1);
  EXPECT_EQ(root(root(root(2))), root(2, 8));
}

TEST(Real, TellsApartWhatLiesClose) {
  const Rational tiny = Rational::power_of_ten(-300);
  EXPECT_LT(root(2), root(2 + tiny));
  EXPECT_GT(root(2) + root(3) + tiny, root(5 + (2 * root(6))));
}

// Its first bounds are closer together than the first precision can tell.
TEST(Real, NarrowsALargeRootFromAnyBounds) {
  for (const int bits : {40, 60, 65, 70, 75, 90}) {
    Rational large = Rational(8, 5);
    for (int i = 0; i < bits; ++i) large *= 2;
    const Polynomial x = Polynomial::variable();
    const Polynomial square = (x * x) - Polynomial(Real(large * large));
    const Polynomial quartic = (square * square) - Polynomial(Real(Rational(2, 1'000'000'000)));
    const std::vector<Root> roots = roots_between(quartic, -2 * large, 2 * large);
    ASSERT_EQ(roots.size(), 4);
    for (std::size_t i = 0; i < roots.size(); ++i)
      EXPECT_EQ(square(roots[i].value()).sign(), i == 0 || i == 3 ? 1 : -1) << bits;
  }
}

TEST(Real, PrintsFifteenRightDigits) {
  EXPECT_EQ(root(2).str(), "1.41421356237310");
  EXPECT_EQ((-root(2, 3) / 1000).str(), "-0.00125992104989487");
  EXPECT_EQ((root(2) * Rational::power_of_ten(20)).str(), "141421356237310000000");
  EXPECT_EQ(root(100 - Rational::power_of_ten(-20)).str(), "10.0000000000000");
  EXPECT_EQ((root(2) - number("1.4142135623730950488")).str(),
            "0.00000000000000000000168872420969808");
}

TEST(Real, IsEnclosedPastTheLimitOnTheDegree) {
  const Real sum = root(2) + root(3) + root(5) + root(7) + root(11);
  EXPECT_EQ(sum.str(), "11.3447084488618");
  EXPECT_LT(root(13), sum);
  const Real more = sum + root(13);
  EXPECT_FALSE(more.is_exact());
  EXPECT_EQ(more.str(), "14.9502597243257");
  EXPECT_EQ(more - root(13), sum);
}

TEST(Roots, OfProductsAreThoseOfTheirFactors) {
  for (std::uint64_t i = 0; i < 150; ++i) {
    fuzz::Choices choices(11, i);
    std::vector<std::uint8_t> bytes(16);
    for (std::uint8_t& byte : bytes) byte = static_cast<std::uint8_t>(choices.below(256));
    EXPECT_NO_THROW(fuzz::check_roots(bytes)) << fuzz::roots_case(bytes).domain;
  }
}

}  // namespace
}  // namespace snapcheck

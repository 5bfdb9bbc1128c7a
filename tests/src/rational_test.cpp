#include <boost/multiprecision/cpp_int.hpp>

#include "support/limits.hpp"
#include "tests/support/property.hpp"

namespace snapcheck {
namespace {

using Plain = boost::multiprecision::cpp_rational;
using boost::multiprecision::cpp_int;

TEST(Rational, ReadsEveryFormExactly) {
  for (const auto& [text, printed] : std::vector<std::pair<std::string, std::string>>{
           {"2.", "2"},
           {".5", "0.5"},
           {"-3", "-3"},
           {"2.5e+06", "2500000"},
           {"1E-05", "0.00001"},
           {"10/3", "10/3"},
           {"-0.0", "0"},
           {"007.250", "7.25"},
           {"1/-8", "-0.125"},
           {"1e-30", "0." + std::string(29, '0') + "1"},
           {"-9223372036854775808", "-9223372036854775808"},
           {"18446744073709551616/6", "9223372036854775808/3"}}) {
    EXPECT_EQ(number(text).str(), printed);
  }
  for (const char* text :
       {"", "-", ".", "1e", "1,5", "1.2.3", "0x10", " 1", "1/0", "1/", "nan", "--1"}) {
    EXPECT_FALSE(Rational::parse(text)) << text;
  }
}

TEST(Rational, IsExactWhereDoublesAreNot) {
  EXPECT_EQ(number("0.1") + number("0.2"), number("0.3"));
  EXPECT_LT(number("1e30"), number("1e30") + number("1e-30"));
  EXPECT_EQ(number("-2.5").floor(), -3);
  EXPECT_THROW(Rational(1) / 0, std::domain_error);
}

TEST(Rational, StopsAtItsLimits) {
  EXPECT_THROW(number("1e999999999999"), LimitExceeded);
  EXPECT_THROW(number(std::string(limits::digits + 1, '7')), LimitExceeded);
  Rational grown = number(std::string(limits::digits, '7'));
  grown *= grown;
  EXPECT_THROW(grown * grown, LimitExceeded);
}

TEST(Rational, RoundsToTheNearestDouble) {
  for (const char* text : {"0.1", "1e-30", "9007199254740993", "9007199254740993.0000000001",
                           "-123456789.123456789e20"}) {
    EXPECT_EQ(number(text).to_double(), std::stod(text)) << text;
    EXPECT_EQ(Rational::from_double(std::stod(text)).to_double(), std::stod(text)) << text;
  }
}

/// A fraction whose parts lie around a power of two at which some integer type ends.
Plain near_boundary(fuzz::Choices& choices) {
  const auto part = [&] {
    const cpp_int power = cpp_int(1)
                          << choices.one_of({0, 2, 31, 32, 62, 63, 63, 64, 126, 127, 128});
    return cpp_int(power + choices.below(5) - 2);
  };
  const cpp_int top = choices.chance(50) ? cpp_int(-part()) : part();
  return {top, std::max<cpp_int>(part(), 1)};
}

TEST(Rational, AgreesWithBoostAroundEveryOverflowBoundary) {
  check_choices(
      [](fuzz::Choices& choices) {
        const Plain x = near_boundary(choices);
        const Plain y = near_boundary(choices);
        const Rational a = number(x.str());
        const Rational b = number(y.str());
        const auto is = [](const Rational& ours, const Plain& theirs) {
          return ours == number(theirs.str()) &&
                 ours.denominator().str() == denominator(theirs).str() &&
                 (ours * ours.denominator()).str() == numerator(theirs).str();
        };
        return is(a + b, x + y) && is(a - b, x - y) && is(a * b, x * y) &&
               (y == 0 || is(a / b, x / y)) && is(-a, -x) && (a < b) == (x < y) &&
               (a == b) == (x == y) && number(a.str()) == a;
      },
      [](fuzz::Choices& choices) {
        const Plain x = near_boundary(choices);
        return x.str() + " and " + near_boundary(choices).str();
      },
      10'000);
}

TEST(Rational, AgreesWithBoostOnLongSumsAndNearMisses) {
  Plain plain_sum = 0;
  Rational sum;
  for (std::int64_t i = 1; i <= 600; ++i) {
    // Odd and even words, short and full, and signs that turn the sum's.
    const std::int64_t top = i % 3 == 0 ? -7 * i : 3 * i + 1;
    const std::int64_t bottom = i % 50 == 0 ? (std::int64_t{1} << 62) - i : i * (i % 4 + 1);
    plain_sum += Plain(top, bottom);
    sum += Rational(top, bottom);
    ASSERT_EQ(sum, number(plain_sum.str()));
    ASSERT_EQ(sum * Rational(-bottom, top), number(Plain(plain_sum * -bottom / top).str()));
    const Rational above = sum + (Rational::power_of_ten(static_cast<int>(-i / 3)) / 7);
    ASSERT_TRUE(sum < above && -above < -sum && !(above <= sum)) << i;
  }
}

}  // namespace
}  // namespace snapcheck

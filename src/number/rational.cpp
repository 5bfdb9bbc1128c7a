#include "number/rational.hpp"

#include <atomic>
#include <bit>
#include <cmath>
#include <numeric>
#include <stdexcept>

#include "number/integer.hpp"
#include "support/basics.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck {
namespace {

template <typename T>
bool fits_64_bits(const T& value) {
  return value >= std::numeric_limits<std::int64_t>::min() &&
         value <= std::numeric_limits<std::int64_t>::max();
}

std::uint64_t magnitude(std::int64_t value) {
  const auto bits = static_cast<std::uint64_t>(value);
  return value < 0 ? 0 - bits : bits;
}

/// The greatest. The denominator must not be 0.
std::uint64_t common_divisor(std::uint64_t numerator, std::uint64_t denominator) {
  const std::uint64_t either = numerator | denominator;
  if (std::has_single_bit(denominator)) return either & (0 - either);
  // The binary method would take a round for each bit by which the numerator is the longer.
  return std::gcd(numerator % denominator, denominator);
}

/// The quotient. The divisor must go into the value.
Integer without(const Integer& value, const Integer& divisor) {
  Integer quotient;
  mpz_divexact(quotient.backend().data(), value.backend().data(), divisor.backend().data());
  return quotient;
}

Integer ten_to(std::size_t exponent) { return pow(Integer(10), static_cast<unsigned>(exponent)); }

/// How many decimal places a fraction with this denominator has, if they ever end.
template <typename T>
std::optional<std::size_t> decimal_places(T denominator) {
  std::size_t twos = 0;
  std::size_t fives = 0;
  for (; (denominator & 1) == 0; denominator >>= 1) ++twos;
  for (; denominator % 5 == 0; denominator /= 5) ++fives;
  if (denominator != 1) return std::nullopt;
  return std::max(twos, fives);
}

std::string with_point(std::string digits, std::size_t places, bool negative) {
  if (digits.size() <= places) digits.insert(0, places + 1 - digits.size(), '0');
  if (places > 0) digits.insert(digits.size() - places, 1, '.');
  return negative ? "-" + digits : digits;
}

bool take(std::string_view& text, char wanted) {
  if (!text.starts_with(wanted)) return false;
  text.remove_prefix(1);
  return true;
}

std::string_view take_digits(std::string_view& text) {
  std::size_t count = 0;
  while (count < text.size() && text[count] >= '0' && text[count] <= '9') ++count;
  const std::string_view digits = text.substr(0, count);
  text.remove_prefix(count);
  return digits;
}

/// A decimal as it is written: whole.fraction times ten to the exponent.
struct Literal {
  bool negative = false;
  std::string_view whole;
  std::string_view fraction;
  int exponent = 0;
};

std::optional<Literal> split_literal(std::string_view text) {
  Literal literal;
  literal.negative = take(text, '-');
  literal.whole = take_digits(text);
  if (take(text, '.')) literal.fraction = take_digits(text);
  if (literal.whole.empty() && literal.fraction.empty()) return std::nullopt;
  std::size_t exponent = 0;
  bool downward = false;
  if (take(text, 'e') || take(text, 'E')) {
    downward = !take(text, '+') && take(text, '-');
    const std::string_view digits = take_digits(text);
    if (digits.empty()) return std::nullopt;
    for (const char digit : digits) {
      exponent =
          std::min((exponent * 10) + static_cast<std::size_t>(digit - '0'), limits::exponent + 1);
    }
  }
  if (!text.empty()) return std::nullopt;
  if (exponent > limits::exponent) {
    throw LimitExceeded(formatted("the number is past the exponent limit of {}", limits::exponent));
  }
  if (literal.whole.size() + literal.fraction.size() > limits::digits) {
    throw LimitExceeded(formatted("the number is past the limit of {} digits", limits::digits));
  }
  literal.exponent = downward ? -static_cast<int>(exponent) : static_cast<int>(exponent);
  return literal;
}

template <typename T>
T digits_of(const Literal& literal) {
  T value = 0;
  for (const std::string_view part : {literal.whole, literal.fraction}) {
    for (const char digit : part) value = (value * 10) + (digit - '0');
  }
  return literal.negative ? -value : value;
}

}  // namespace

/// The unbounded form, and the ways between it and the inline one.
struct Rational::Big {
  Integer numerator;
  Integer denominator;
  alignas(std::atomic_ref<std::size_t>::required_alignment) mutable std::size_t owners = 1;

  static const Big& of(const Rational& number, Big& storage) {
    if (number.is_big()) return *number.big();
    storage = {number.numerator_, number.denominator_};
    return storage;
  }

  static Rational in_lowest_terms(Integer numerator, Integer denominator) {
    Rational result;
    if (fits_64_bits(numerator) && fits_64_bits(denominator)) {
      result.numerator_ = static_cast<std::int64_t>(numerator);
      result.denominator_ = static_cast<std::int64_t>(denominator);
      return result;
    }
    if (std::max(bits_of(numerator), bits_of(denominator)) > limits::number_bits) {
      throw LimitExceeded(formatted("a computed number is past the number size limit of {} bits",
                                    limits::number_bits));
    }
    result.numerator_ =
        std::bit_cast<std::intptr_t>(new Big{std::move(numerator), std::move(denominator)});
    result.denominator_ = 0;
    return result;
  }

  static Rational reduced(const Integer& numerator, const Integer& denominator) {
    if (denominator == 0) throw std::domain_error("division by zero");
    if (denominator == 1) return in_lowest_terms(numerator, denominator);
    const Integer divisor = gcd(numerator, denominator) * denominator.sign();
    return in_lowest_terms(numerator / divisor, denominator / divisor);
  }

  static Rational reduced(Wide numerator, Wide denominator) {
    if (denominator <= 0 || !fits_64_bits(numerator) || !fits_64_bits(denominator)) {
      return reduced(Integer(numerator), Integer(denominator));
    }
    Rational result;
    result.numerator_ = static_cast<std::int64_t>(numerator);
    result.denominator_ = static_cast<std::int64_t>(denominator);
    if (denominator == 1) return result;
    const auto divisor = static_cast<std::int64_t>(
        common_divisor(magnitude(result.numerator_), magnitude(result.denominator_)));
    if (divisor == 1) return result;
    result.numerator_ /= divisor;
    result.denominator_ /= divisor;
    return result;
  }

  template <typename Use>
  static std::invoke_result_t<Use, Big, Big> with(const Rational& a, const Rational& b, Use use) {
    Big first;
    Big second;
    return use(of(a, first), of(b, second));
  }

  static Rational sum(const Rational& a, Wide numerator, Wide denominator) {
    if (a.denominator_ == denominator) return reduced(a.numerator_ + numerator, denominator);
    return reduced((a.numerator_ * denominator) + (numerator * a.denominator_),
                   a.denominator_ * denominator);
  }

  /// Henrici's way: it takes common divisors only of the parts, of which one is usually small.
  static Rational sum(const Big& x, const Integer& numerator, const Integer& denominator) {
    const Integer common = gcd(x.denominator, denominator);
    const Integer rest = without(x.denominator, common);
    const Integer top = (x.numerator * without(denominator, common)) + (numerator * rest);
    const Integer divisor = gcd(top, common);
    return in_lowest_terms(without(top, divisor), rest * without(denominator, divisor));
  }

  static Rational product(const Big& x, const Integer& numerator, const Integer& denominator) {
    if (denominator == 0) throw std::domain_error("division by zero");
    const Integer first = gcd(x.numerator, denominator) * denominator.sign();
    const Integer second = gcd(numerator, x.denominator);
    return in_lowest_terms(without(x.numerator, first) * without(numerator, second),
                           without(x.denominator, second) * without(denominator, first));
  }
};

Rational::Rational(std::int64_t numerator, std::int64_t denominator)
    : Rational(Big::reduced(Wide{numerator}, Wide{denominator})) {}

void Rational::share() const { ++std::atomic_ref(big()->owners); }

void Rational::release() const {
  if (--std::atomic_ref(big()->owners) == 0) delete big();
}

// Two products of 64-bit integers and their sum fit in 128 bits, since a denominator is positive.

Rational operator+(const Rational& a, const Rational& b) {
  using Big = Rational::Big;
  if (a.is_big() || b.is_big()) {
    return Big::with(
        a, b, [](const Big& x, const Big& y) { return Big::sum(x, y.numerator, y.denominator); });
  }
  return Big::sum(a, b.numerator_, b.denominator_);
}

Rational operator-(const Rational& a, const Rational& b) {
  using Big = Rational::Big;
  if (a.is_big() || b.is_big()) {
    return Big::with(
        a, b, [](const Big& x, const Big& y) { return Big::sum(x, -y.numerator, y.denominator); });
  }
  return Big::sum(a, -Rational::Wide{b.numerator_}, b.denominator_);
}

Rational operator*(const Rational& a, const Rational& b) {
  using Big = Rational::Big;
  using Wide = Rational::Wide;
  if (a.is_big() || b.is_big()) {
    return Big::with(a, b, [](const Big& x, const Big& y) {
      return Big::product(x, y.numerator, y.denominator);
    });
  }
  return Big::reduced(Wide{a.numerator_} * b.numerator_, Wide{a.denominator_} * b.denominator_);
}

Rational operator/(const Rational& a, const Rational& b) {
  using Big = Rational::Big;
  if (a.is_big() || b.is_big()) {
    return Big::with(a, b, [](const Big& x, const Big& y) {
      return Big::product(x, y.denominator, y.numerator);
    });
  }
  const Rational::Wide sign = b.numerator_ < 0 ? -1 : 1;
  return Big::reduced(sign * a.numerator_ * b.denominator_, sign * a.denominator_ * b.numerator_);
}

int Rational::compare_big(const Rational& a, const Rational& b) {
  return Big::with(a, b, [](const Big& x, const Big& y) {
    if (x.denominator == y.denominator) return x.numerator.compare(y.numerator);
    if (x.numerator.sign() != y.numerator.sign()) return x.numerator.sign() - y.numerator.sign();
    return (x.numerator * y.denominator).compare(y.numerator * x.denominator);
  });
}

std::optional<Rational> Rational::parse(std::string_view text) {
  const auto decimal = [](std::string_view part) -> std::optional<Rational> {
    const std::optional<Literal> literal = split_literal(part);
    if (!literal) return std::nullopt;
    Rational digits = literal->whole.size() + literal->fraction.size() <= 18
                          ? Rational(digits_of<std::int64_t>(*literal))
                          : Big::in_lowest_terms(digits_of<Integer>(*literal), 1);
    const int exponent = literal->exponent - static_cast<int>(literal->fraction.size());
    if (exponent == 0) return digits;
    const Rational scale = power_of_ten(exponent);
    return exponent < 0 && !digits.is_big() && !scale.is_big()
               ? Rational(digits.numerator_, scale.denominator_)
               : digits * scale;
  };
  const std::size_t slash = text.find('/');
  if (slash == std::string_view::npos) return decimal(text);
  const std::optional<Rational> numerator = decimal(text.substr(0, slash));
  const std::optional<Rational> denominator = decimal(text.substr(slash + 1));
  if (!numerator || !denominator || *denominator == 0) return std::nullopt;
  return *numerator / *denominator;
}

Rational Rational::power_of_ten(int exponent) {
  const std::size_t zeros = magnitude(exponent);
  if (zeros > 18) {
    return exponent < 0 ? Big::in_lowest_terms(1, ten_to(zeros))
                        : Big::in_lowest_terms(ten_to(zeros), 1);
  }
  Rational power(1);
  std::int64_t& part = exponent < 0 ? power.denominator_ : power.numerator_;
  for (std::size_t i = 0; i < zeros; ++i) part *= 10;
  return power;
}

Rational Rational::from_double(double value) {
  constexpr int precision = std::numeric_limits<double>::digits;
  int exponent = 0;
  const Integer significand =
      static_cast<std::int64_t>(std::ldexp(std::frexp(value, &exponent), precision));
  exponent -= precision;
  const Integer scale = Integer(1) << magnitude(exponent);
  return exponent < 0 ? Big::reduced(significand, scale) : Big::reduced(significand * scale, 1);
}

std::string Rational::str() const {
  if (denominator_ == 1) return std::to_string(numerator_);
  if (!is_big()) {
    const std::optional<std::size_t> places = decimal_places(denominator_);
    if (!places) return formatted("{}/{}", numerator_, denominator_);
    if (const Rational scaled = *this * power_of_ten(static_cast<int>(*places)); !scaled.is_big()) {
      return with_point(std::to_string(magnitude(scaled.numerator_)), *places, numerator_ < 0);
    }
  }
  const auto [numerator, denominator] = Fraction::of(*this);
  const std::optional<std::size_t> places = decimal_places(denominator);
  if (!places) return numerator.str() + "/" + denominator.str();
  return with_point((abs(numerator) * ten_to(*places) / denominator).str(), *places, numerator < 0);
}

bool Rational::is_decimal() const {
  return (is_big() ? decimal_places(big()->denominator) : decimal_places(denominator_)).has_value();
}

Rational Rational::floor() const {
  const auto [numerator, denominator] = Fraction::of(*this);
  const bool below = numerator < 0 && denominator != 1;
  return Big::in_lowest_terms((numerator / denominator) - (below ? 1 : 0), 1);
}

Rational Rational::denominator() const {
  return is_big() ? Big::in_lowest_terms(big()->denominator, 1) : Rational(denominator_);
}

std::size_t Rational::bits() const {
  if (is_big()) return std::max(bits_of(big()->numerator), bits_of(big()->denominator));
  return static_cast<std::size_t>(std::bit_width(magnitude(numerator_) | magnitude(denominator_)));
}

int Rational::sign() const {
  return is_big() ? big()->numerator.sign() : (numerator_ > 0 ? 1 : (numerator_ < 0 ? -1 : 0));
}

Fraction Fraction::of(const Rational& number) {
  if (number.is_big()) return {number.big()->numerator, number.big()->denominator};
  return {number.numerator_, number.denominator_};
}

Rational Fraction::value() const { return Rational::Big::reduced(numerator, denominator); }

double Rational::to_double() const {
  constexpr std::int64_t exact = std::int64_t{1} << 53;
  if (!is_big() && magnitude(numerator_) <= exact && denominator_ <= exact) {
    return static_cast<double>(numerator_) / static_cast<double>(denominator_);
  }
  // A quotient of 62 or 63 bits, odd if anything was cut off, rounds as the exact one does.
  auto [numerator, denominator] = Fraction::of(*this);
  const int shift =
      62 + static_cast<int>(bits_of(denominator)) - static_cast<int>(bits_of(numerator));
  const int sign = numerator.sign();
  numerator = abs(numerator);
  (shift > 0 ? numerator : denominator) <<= magnitude(shift);
  const auto quotient = static_cast<std::uint64_t>(numerator / denominator);
  const std::uint64_t inexact = numerator % denominator == 0 ? 0 : 1;
  return sign * std::ldexp(static_cast<double>(quotient | inexact), -shift);
}

std::uint64_t Rational::hash() const {
  if (is_big()) return mix(hash_value(big()->numerator), hash_value(big()->denominator));
  return mix(mix(0, static_cast<std::uint64_t>(numerator_)), magnitude(denominator_));
}

}  // namespace snapcheck

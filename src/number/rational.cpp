#include "number/rational.hpp"

#include <atomic>
#include <bit>
#include <cmath>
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
  if (numerator == 0) return denominator;
  if (numerator == 1 || std::has_single_bit(denominator)) return either & (0 - either);
  const mp_limb_t limb = numerator;
  return mpn_gcd_1(&limb, 1, denominator);
}

std::int64_t common_divisor(std::int64_t numerator, std::int64_t denominator) {
  return static_cast<std::int64_t>(common_divisor(magnitude(numerator), magnitude(denominator)));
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
  using Value = boost::multiprecision::number<boost::multiprecision::gmp_rational,
                                              boost::multiprecision::et_off>;

  Value value;
  alignas(std::atomic_ref<std::size_t>::required_alignment) mutable std::size_t owners = 1;

  /// Lets GMP read a number of either form, without a copy.
  class View {
   public:
    explicit View(const Rational& number)
        : digits_{magnitude(number.numerator_), magnitude(number.denominator_)} {
      if (number.is_big()) {
        value_ = *number.big()->value.backend().data();
        return;
      }
      mpz_roinit_n(mpq_numref(&value_), &digits_.front(), number.sign());
      mpz_roinit_n(mpq_denref(&value_), &digits_.back(), 1);
    }
    View(const View&) = delete;
    View& operator=(const View&) = delete;

    mpq_srcptr get() const { return &value_; }

   private:
    std::array<mp_limb_t, 2> digits_;
    __mpq_struct value_{};
  };

  static std::size_t bits_in(const Value& value) {
    const mpq_srcptr parts = value.backend().data();
    return std::max(mpz_sizeinbase(mpq_numref(parts), 2), mpz_sizeinbase(mpq_denref(parts), 2));
  }

  static Rational of(Value&& value) {
    const mpq_srcptr parts = value.backend().data();
    if (mpz_fits_slong_p(mpq_numref(parts)) != 0 && mpz_fits_slong_p(mpq_denref(parts)) != 0)
      return in_lowest_terms(mpz_get_si(mpq_numref(parts)), mpz_get_si(mpq_denref(parts)));
    if (bits_in(value) > limits::number_bits) {
      throw LimitExceeded(formatted("a computed number is past the number size limit of {} bits",
                                    limits::number_bits));
    }
    return in_lowest_terms(std::bit_cast<std::intptr_t>(new Big{std::move(value)}), 0);
  }

  static Rational in_lowest_terms(std::int64_t numerator, std::int64_t denominator) {
    Rational result(numerator);
    result.denominator_ = denominator;
    return result;
  }

  static Rational calculated(void (*operation)(mpq_ptr, mpq_srcptr, mpq_srcptr), const Rational& a,
                             const Rational& b) {
    Value result;
    operation(result.backend().data(), View(a).get(), View(b).get());
    return of(std::move(result));
  }

  /// Of an inline number and another that is given in lowest terms, if the result is inline too.
  static std::optional<Rational> sum(const Rational& a, Wide numerator, std::int64_t denominator) {
    const bool is_alike = a.denominator_ == denominator;
    const Wide top = is_alike ? a.numerator_ + numerator
                              : (Wide{a.numerator_} * denominator) + (numerator * a.denominator_);
    const Wide bottom = is_alike ? denominator : Wide{a.denominator_} * denominator;
    // A whole number leaves the terms as low as they were.
    return inline_number(top, bottom, a.denominator_ == 1 || denominator == 1);
  }

  /// Nothing if the parts are too long. The denominator must be positive.
  static std::optional<Rational> inline_number(Wide top, Wide bottom, bool is_reduced) {
    if (!fits_64_bits(top) || !fits_64_bits(bottom)) return std::nullopt;
    const auto numerator = static_cast<std::int64_t>(top);
    const auto denominator = static_cast<std::int64_t>(bottom);
    const std::int64_t divisor = is_reduced ? 1 : common_divisor(numerator, denominator);
    return divisor == 1 ? in_lowest_terms(numerator, denominator)
                        : in_lowest_terms(numerator / divisor, denominator / divisor);
  }
};

Rational::Rational(std::int64_t numerator, std::int64_t denominator)
    : Rational(Rational(numerator) / denominator) {}

void Rational::share() const { ++std::atomic_ref(big()->owners); }

void Rational::release() const {
  if (--std::atomic_ref(big()->owners) == 0) delete big();
}

// Two products of 64-bit integers and their sum fit in 128 bits, since a denominator is positive.

Rational operator+(const Rational& a, const Rational& b) {
  using Big = Rational::Big;
  if (!a.is_big() && !b.is_big()) {
    if (auto sum = Big::sum(a, b.numerator_, b.denominator_)) return std::move(*sum);
  }
  return a == 0 ? b : (b == 0 ? a : Big::calculated(mpq_add, a, b));
}

Rational operator-(const Rational& a, const Rational& b) {
  using Big = Rational::Big;
  if (!a.is_big() && !b.is_big()) {
    if (auto sum = Big::sum(a, -Rational::Wide{b.numerator_}, b.denominator_))
      return std::move(*sum);
  }
  return Big::calculated(mpq_sub, a, b);
}

Rational operator*(const Rational& a, const Rational& b) {
  using Big = Rational::Big;
  using Wide = Rational::Wide;
  if (!a.is_big() && !b.is_big()) {
    const Wide bottom = Wide{a.denominator_} * b.denominator_;
    if (auto product = Big::inline_number(Wide{a.numerator_} * b.numerator_, bottom, bottom == 1))
      return std::move(*product);
  }
  return a == 1 ? b : (b == 1 ? a : Big::calculated(mpq_mul, a, b));
}

Rational operator/(const Rational& a, const Rational& b) {
  using Big = Rational::Big;
  if (b == 0) throw std::domain_error("division by zero");
  if (!a.is_big() && !b.is_big()) {
    const Rational::Wide sign = b.sign();
    if (auto quotient = Big::inline_number(sign * a.numerator_ * b.denominator_,
                                           sign * a.denominator_ * b.numerator_, false))
      return std::move(*quotient);
  }
  return Big::calculated(mpq_div, a, b);
}

int Rational::compare_big(const Rational& a, const Rational& b) {
  return mpq_cmp(Big::View(a).get(), Big::View(b).get());
}

std::optional<Rational> Rational::parse(std::string_view text) {
  const auto decimal = [](std::string_view part) -> std::optional<Rational> {
    const std::optional<Literal> literal = split_literal(part);
    if (!literal) return std::nullopt;
    Rational digits = literal->whole.size() + literal->fraction.size() <= 18
                          ? Rational(digits_of<std::int64_t>(*literal))
                          : Big::of(digits_of<Integer>(*literal));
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
    return (exponent < 0 ? Fraction{1, ten_to(zeros)} : Fraction{ten_to(zeros), 1}).value();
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
  return (exponent < 0 ? Fraction{significand, scale} : Fraction{significand * scale, 1}).value();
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
  return (is_big() ? decimal_places(Fraction::of(*this).denominator) : decimal_places(denominator_))
      .has_value();
}

Rational Rational::floor() const {
  const auto [numerator, denominator] = Fraction::of(*this);
  const bool below = numerator < 0 && denominator != 1;
  return Big::of((numerator / denominator) - (below ? 1 : 0));
}

Rational Rational::denominator() const {
  return is_big() ? Big::of(Fraction::of(*this).denominator) : Rational(denominator_);
}

std::size_t Rational::bits() const {
  if (is_big()) return Big::bits_in(big()->value);
  return static_cast<std::size_t>(std::bit_width(magnitude(numerator_) | magnitude(denominator_)));
}

int Rational::sign() const {
  return is_big() ? big()->value.sign() : (numerator_ > 0 ? 1 : (numerator_ < 0 ? -1 : 0));
}

Fraction Fraction::of(const Rational& number) {
  const Rational::Big::View view(number);
  return {Integer(mpq_numref(view.get())), Integer(mpq_denref(view.get()))};
}

Rational Fraction::value() const {
  if (denominator == 0) throw std::domain_error("division by zero");
  return Rational::Big::of({numerator, denominator});
}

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
  if (is_big()) {
    const auto [numerator, denominator] = Fraction::of(*this);
    return mix(hash_value(numerator), hash_value(denominator));
  }
  return mix(mix(0, static_cast<std::uint64_t>(numerator_)), magnitude(denominator_));
}

}  // namespace snapcheck

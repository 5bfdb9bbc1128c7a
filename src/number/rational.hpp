#pragma once

#include <compare>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace snapcheck {

/// An exact rational number. It is two 64-bit integers while they suffice, and otherwise two of
/// Boost.Multiprecision. Arithmetic throws LimitExceeded when a result is past limits::number_bits.
class Rational {
 public:
  Rational() = default;
  Rational(std::int64_t whole) : numerator_(whole) {}  // NOLINT(google-explicit-constructor)
  /// Throws std::domain_error for a denominator of 0, as division does.
  Rational(std::int64_t numerator, std::int64_t denominator);

  /// Reads `2`, `2.`, `.5`, `-3`, `2.5e+06`, or two of these with a slash between them.
  /// Throws LimitExceeded for too many digits or too large an exponent.
  static std::optional<Rational> parse(std::string_view text);
  static Rational power_of_ten(int exponent);
  /// The exact value of a finite double.
  static Rational from_double(double value);

  /// A decimal without an exponent where one exists, else `p/q`.
  std::string str() const;
  bool is_decimal() const;
  Rational floor() const;
  /// In lowest terms.
  Rational denominator() const;
  /// -1, 0 or 1.
  int sign() const;
  /// The size of the longer of its two integers.
  std::size_t bits() const;
  /// The nearest double. It serves drawings and models of inexact validators, never a verdict.
  double to_double() const;
  std::uint64_t hash() const;

  Rational operator-() const { return Rational() - *this; }
  Rational& operator+=(const Rational& other) { return *this = *this + other; }
  Rational& operator-=(const Rational& other) { return *this = *this - other; }
  Rational& operator*=(const Rational& other) { return *this = *this * other; }
  Rational& operator/=(const Rational& other) { return *this = *this / other; }
  friend Rational operator+(const Rational& a, const Rational& b);
  friend Rational operator-(const Rational& a, const Rational& b);
  friend Rational operator*(const Rational& a, const Rational& b);
  friend Rational operator/(const Rational& a, const Rational& b);

  friend bool operator==(const Rational& a, const Rational& b) {
    if (a.big_ && b.big_) return compare_big(a, b) == 0;
    return a.numerator_ == b.numerator_ && a.denominator_ == b.denominator_;
  }
  friend std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
    if (a.big_ || b.big_) return compare_big(a, b) <=> 0;
    return Wide{a.numerator_} * b.denominator_ <=> Wide{b.numerator_} * a.denominator_;
  }

 private:
  __extension__ using Wide = __int128;
  struct Big;
  friend struct Fraction;

  static int compare_big(const Rational& a, const Rational& b);

  // In lowest terms. Exactly when that does not fit, big_ holds the value and denominator_ is 0.
  std::int64_t numerator_ = 0;
  std::int64_t denominator_ = 1;
  std::shared_ptr<const Big> big_;
};

inline Rational abs(const Rational& number) { return number < 0 ? -number : number; }

}  // namespace snapcheck

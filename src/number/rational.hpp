#pragma once

#include <bit>
#include <compare>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace snapcheck {

/// An exact rational number. It is two 64-bit integers while they suffice, and otherwise two of
/// Boost.Multiprecision. Arithmetic throws LimitExceeded when a result is past limits::number_bits.
class Rational {
 public:
  Rational() = default;
  Rational(std::int64_t whole) : numerator_(whole) {}  // NOLINT(google-explicit-constructor)
  /// Throws std::domain_error for a denominator of 0, as division does.
  Rational(std::int64_t numerator, std::int64_t denominator);

  Rational(const Rational& other) : numerator_(other.numerator_), denominator_(other.denominator_) {
    if (is_big()) share();
  }
  Rational(Rational&& other) noexcept
      : numerator_(std::exchange(other.numerator_, 0)),
        denominator_(std::exchange(other.denominator_, 1)) {}
  Rational& operator=(Rational other) noexcept {
    std::swap(numerator_, other.numerator_);
    std::swap(denominator_, other.denominator_);
    return *this;
  }
  ~Rational() {
    if (is_big()) release();
  }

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
    if (a.is_big() && b.is_big()) return compare_big(a, b) == 0;
    return a.numerator_ == b.numerator_ && a.denominator_ == b.denominator_;
  }
  friend std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
    if (a.is_big() || b.is_big()) return compare_big(a, b) <=> 0;
    return Wide{a.numerator_} * b.denominator_ <=> Wide{b.numerator_} * a.denominator_;
  }

 private:
  __extension__ using Wide = __int128;
  struct Big;
  friend struct Fraction;

  static int compare_big(const Rational& a, const Rational& b);
  bool is_big() const { return denominator_ == 0; }
  const Big* big() const {
    return std::bit_cast<const Big*>(static_cast<std::intptr_t>(numerator_));
  }
  void share() const;
  void release() const;

  // In lowest terms. Exactly when that does not fit, denominator_ is 0 and numerator_ is the
  // address of a Big, which copies share. A plan has millions of numbers, so there is no third
  // word.
  std::int64_t numerator_ = 0;
  std::int64_t denominator_ = 1;
};

inline Rational abs(const Rational& number) { return number < 0 ? -number : number; }

}  // namespace snapcheck

#pragma once

// Exact numbers for continuous change, in which an event may come at a time such as the root of 2.
//
// A Real is a Rational wherever it can be. Otherwise it is a polynomial in a Generator
// (generator.hpp), which is an irrational root that was met earlier. Polynomial has Reals as its
// coefficients, and a Root (root.hpp) is one of its roots that has not been made a Real yet.
// Arithmetic is symbolic, and keeps each number in a form that is 0 only if the number is. That
// needs polynomials to be factored (factor.hpp). Signs come from enclosures (enclosure.hpp) that
// are narrowed until they tell.

#include <stdexcept>

#include "number/rational.hpp"

namespace snapcheck {

struct Irrational;

/// A real algebraic number. Arithmetic throws LimitExceeded past limits::algebraic_degree, and
/// where that of Rational does.
class Real {
 public:
  Real() = default;
  Real(Rational number) : rational_(std::move(number)) {}  // NOLINT(google-explicit-constructor)
  Real(std::int64_t whole) : rational_(whole) {}           // NOLINT(google-explicit-constructor)
  explicit Real(std::shared_ptr<const Irrational> number) : irrational_(std::move(number)) {}

  bool is_rational() const { return !irrational_; }
  /// Throws std::logic_error if it is not.
  const Rational& rational() const {
    if (irrational_) throw std::logic_error("the number is not rational");
    return rational_;
  }
  /// Null if it is rational.
  const Irrational* irrational() const { return irrational_.get(); }

  /// -1, 0 or 1.
  int sign() const;
  /// As for a Rational, or else a decimal that is rounded to 15 significant digits.
  std::string str() const;
  /// It serves drawings, never a verdict.
  double to_double() const;
  std::uint64_t hash() const;
  /// The size of the longest integer that it is written with.
  std::size_t bits() const;

  Real operator-() const { return Real() - *this; }
  Real& operator+=(const Real& other) { return *this = *this + other; }
  Real& operator-=(const Real& other) { return *this = *this - other; }
  Real& operator*=(const Real& other) { return *this = *this * other; }
  friend Real operator+(const Real& a, const Real& b) {
    return are_rational(a, b) ? a.rational_ + b.rational_ : sum(a, b, 1);
  }
  friend Real operator-(const Real& a, const Real& b) {
    return are_rational(a, b) ? a.rational_ - b.rational_ : sum(a, b, -1);
  }
  friend Real operator*(const Real& a, const Real& b) {
    return are_rational(a, b) ? a.rational_ * b.rational_ : product(a, b);
  }
  /// Throws std::domain_error for a divisor of 0.
  friend Real operator/(const Real& a, const Real& b) {
    return are_rational(a, b) ? a.rational_ / b.rational_ : product(a, b.inverse());
  }

  friend bool operator==(const Real& a, const Real& b) {
    if (are_rational(a, b)) return a.rational_ == b.rational_;
    return a.irrational_ && b.irrational_ && compare(a, b) == 0;
  }
  friend std::strong_ordering operator<=>(const Real& a, const Real& b) {
    return are_rational(a, b) ? a.rational_ <=> b.rational_ : compare(a, b) <=> 0;
  }

 private:
  static bool are_rational(const Real& a, const Real& b) {
    return !a.irrational_ && !b.irrational_;
  }
  /// a + factor * b
  static Real sum(const Real& a, const Real& b, int factor);
  static Real product(const Real& a, const Real& b);
  static int compare(const Real& a, const Real& b);
  Real inverse() const;

  Rational rational_;
  std::shared_ptr<const Irrational> irrational_;
};

inline Real abs(const Real& number) { return number < 0 ? -number : number; }

/// Some rational strictly between two numbers, of which the first is the smaller.
Rational between(const Real& low, const Real& high);
/// A rational that differs from the number by less than 2 to the power of -bits.
Rational approximation(const Real& number, std::size_t bits);

}  // namespace snapcheck

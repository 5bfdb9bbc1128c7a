#pragma once

#include "number/polynomial.hpp"

namespace snapcheck {

/// A quotient of two polynomials, which is the value of an expression over time. It is never
/// reduced: the denominator is 0 exactly where a division on the way to it was by 0. A constant
/// denominator is 1, or 0. Arithmetic throws LimitExceeded past limits::polynomial_degree.
class Quotient {
 public:
  explicit Quotient(Polynomial polynomial) : numerator_(std::move(polynomial)) {}
  /// The one that has no value at any time.
  static Quotient undefined() { return {{}, {}}; }

  const Polynomial& numerator() const { return numerator_; }
  const Polynomial& denominator() const { return denominator_; }

  /// As they are written.
  bool operator==(const Quotient&) const = default;
  Quotient operator-() const { return {-numerator_, denominator_}; }
  friend Quotient operator+(const Quotient& a, const Quotient& b);
  friend Quotient operator-(const Quotient& a, const Quotient& b) { return a + -b; }
  friend Quotient operator*(const Quotient& a, const Quotient& b);
  friend Quotient operator/(const Quotient& a, const Quotient& b);

 private:
  Quotient(Polynomial numerator, Polynomial denominator);

  Polynomial numerator_;
  Polynomial denominator_{Real(1)};
};

}  // namespace snapcheck

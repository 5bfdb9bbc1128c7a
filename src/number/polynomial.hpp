#pragma once

#include <span>
#include <vector>

#include "number/real.hpp"

namespace snapcheck {

/// A polynomial in one variable, with exact coefficients. Whatever would give it another throws
/// LimitExceeded.
class Polynomial {
 public:
  Polynomial() = default;
  explicit Polynomial(Real constant);
  /// The constant term comes first.
  explicit Polynomial(std::vector<Real> coefficients);
  static Polynomial variable() { return Polynomial(std::vector<Real>{0, 1}); }

  /// The last is not 0, so the polynomial 0 has none.
  std::span<const Real> coefficients() const { return coefficients_; }
  Real coefficient(std::size_t power) const {
    return power < coefficients_.size() ? coefficients_[power] : Real();
  }
  bool is_zero() const { return coefficients_.empty(); }
  /// 0 for any constant.
  std::size_t degree() const { return is_zero() ? 0 : coefficients_.size() - 1; }
  Real leading() const { return coefficient(degree()); }

  Real operator()(const Real& x) const;
  /// The composition.
  Polynomial operator()(const Polynomial& inner) const;
  int sign_at(const Real& x) const;

  Polynomial derivative() const;
  /// The one whose constant term is 0.
  Polynomial integral() const;
  /// Divided by its leading coefficient. It must not be 0.
  Polynomial monic() const;

  bool operator==(const Polynomial&) const = default;
  Polynomial operator-() const { return *this * -1; }
  friend Polynomial operator+(const Polynomial& a, const Polynomial& b);
  friend Polynomial operator-(const Polynomial& a, const Polynomial& b);
  friend Polynomial operator*(const Polynomial& a, const Polynomial& b);
  friend Polynomial operator*(const Polynomial& a, const Real& factor);
  /// The quotient and the remainder of long division. The divisor must not be 0.
  friend Polynomial operator/(const Polynomial& a, const Polynomial& b);
  friend Polynomial operator%(const Polynomial& a, const Polynomial& b);

 private:
  std::vector<Real> coefficients_;
};

/// It is monic. They must not both be 0.
Polynomial gcd(Polynomial a, Polynomial b);
/// They must have no common factor.
Polynomial inverse_modulo(const Polynomial& a, const Polynomial& modulus);

/// Throws LimitExceeded if a polynomial in time is past limits::polynomial_degree.
void check_degree(const Polynomial& polynomial);

}  // namespace snapcheck

#include "number/polynomial.hpp"

#include <utility>

#include "number/algebraic.hpp"
#include "number/validated/evaluate.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck {
namespace {

Real whole(std::size_t number) { return static_cast<std::int64_t>(number); }

void check_exact(const Real& coefficient) {
  if (!coefficient.is_exact())
    throw LimitExceeded("a coefficient is past the limits of exact numbers");
}

struct Division {
  Polynomial quotient;
  Polynomial remainder;
};

Division divide(const Polynomial& a, const Polynomial& b) {
  const std::span<const Real> divisor = b.coefficients();
  if (a.coefficients().size() < divisor.size()) return {{}, a};
  const Real scale = 1 / b.leading();
  std::vector<Real> rest(a.coefficients().begin(), a.coefficients().end());
  std::vector<Real> quotient(rest.size() - b.degree());
  for (std::size_t i = quotient.size(); i-- > 0; rest.pop_back()) {
    quotient[i] = rest.back() * scale;
    for (std::size_t j = 0; j < b.degree(); ++j) rest[i + j] -= quotient[i] * divisor[j];
  }
  return {Polynomial(std::move(quotient)), Polynomial(std::move(rest))};
}

template <typename Combine>
Polynomial termwise(const Polynomial& a, const Polynomial& b, Combine combine) {
  std::vector<Real> result(a.coefficients().begin(), a.coefficients().end());
  result.resize(std::max(result.size(), b.coefficients().size()));
  for (std::size_t i = 0; i < b.coefficients().size(); ++i) {
    result[i] = combine(result[i], b.coefficients()[i]);
  }
  return Polynomial(std::move(result));
}

}  // namespace

Polynomial::Polynomial(Real constant) {
  check_exact(constant);
  if (constant != 0) coefficients_.push_back(std::move(constant));
}

Polynomial::Polynomial(std::vector<Real> coefficients) : coefficients_(std::move(coefficients)) {
  std::ranges::for_each(coefficients_, check_exact);
  while (!coefficients_.empty() && coefficients_.back() == 0) coefficients_.pop_back();
}

Real Polynomial::operator()(const Real& x) const {
  Real value = leading();
  for (std::size_t i = degree(); i-- > 0;) value = (value * x) + coefficients_[i];
  return value;
}

Polynomial Polynomial::operator()(const Polynomial& inner) const {
  Polynomial value(leading());
  for (std::size_t i = degree(); i-- > 0;) value = (value * inner) + Polynomial(coefficients_[i]);
  return value;
}

int Polynomial::sign_at(const Real& x) const {
  if (degree() == 0) return leading().sign();
  if (!x.is_rational()) {
    const Enclosure rough = algebraic::enclose(*this, validated::enclose(x, 2 * first_bits));
    if (rough.sign() != 0) return rough.sign();
  }
  return (*this)(x).sign();
}

Polynomial Polynomial::derivative() const {
  std::vector<Real> result(degree());
  for (std::size_t i = 0; i < result.size(); ++i) result[i] = coefficients_[i + 1] * whole(i + 1);
  return Polynomial(std::move(result));
}

Polynomial Polynomial::integral() const {
  std::vector<Real> result(coefficients_.size() + 1);
  for (std::size_t i = 1; i < result.size(); ++i) result[i] = coefficients_[i - 1] / whole(i);
  return Polynomial(std::move(result));
}

Polynomial Polynomial::monic() const { return leading() == 1 ? *this : *this * (1 / leading()); }

Polynomial operator+(const Polynomial& a, const Polynomial& b) {
  return b.is_zero() ? a : (a.is_zero() ? b : termwise(a, b, std::plus()));
}

Polynomial operator-(const Polynomial& a, const Polynomial& b) {
  return b.is_zero() ? a : termwise(a, b, std::minus());
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
  if (a.is_zero() || b.is_zero()) return {};
  if (b.degree() == 0) return a * b.coefficients_.front();
  std::vector<Real> result(a.degree() + b.degree() + 1);
  for (std::size_t i = 0; i <= a.degree(); ++i) {
    for (std::size_t j = 0; j <= b.degree(); ++j) {
      result[i + j] += a.coefficients_[i] * b.coefficients_[j];
    }
  }
  return Polynomial(std::move(result));
}

Polynomial operator*(const Polynomial& a, const Real& factor) {
  if (factor.is_rational() && factor == 1) return a;
  std::vector<Real> result = a.coefficients_;
  for (Real& coefficient : result) coefficient *= factor;
  return Polynomial(std::move(result));
}

Polynomial operator/(const Polynomial& a, const Polynomial& b) { return divide(a, b).quotient; }
Polynomial operator%(const Polynomial& a, const Polynomial& b) { return divide(a, b).remainder; }

Polynomial gcd(Polynomial a, Polynomial b) {
  while (!b.is_zero()) {
    if (b.degree() == 0) return Polynomial(Real(1));
    b = b.monic();
    a = std::exchange(b, a % b);
  }
  return a.monic();
}

Polynomial inverse_modulo(const Polynomial& a, const Polynomial& modulus) {
  // Each of the two remainders is its multiplier times a.
  Polynomial earlier = modulus;
  Polynomial later = a;
  Polynomial earlier_multiplier;
  Polynomial later_multiplier(Real(1));
  while (later.degree() > 0) {
    auto [quotient, remainder] = divide(earlier, later);
    earlier = std::exchange(later, std::move(remainder));
    earlier_multiplier =
        std::exchange(later_multiplier, earlier_multiplier - (quotient * later_multiplier));
  }
  return later_multiplier * (1 / later.leading());
}

void check_degree(const Polynomial& polynomial) {
  if (polynomial.degree() <= limits::polynomial_degree) return;
  throw LimitExceeded(
      formatted("a polynomial in time is past the degree limit of {}", limits::polynomial_degree));
}

}  // namespace snapcheck

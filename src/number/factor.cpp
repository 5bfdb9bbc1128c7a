// Trager's method. Add a mixture of the generators to each root of the polynomial. The polynomial
// with all conjugates of those sums as its roots is rational. If they are distinct, as they are for
// nearly any mixture, each of its factors picks out one factor of the first.

#include "number/factor.hpp"

namespace snapcheck {
namespace {

Real whole(std::size_t number) { return static_cast<std::int64_t>(number); }

/// The sums of the powers of a monic polynomial's roots, from the 0th to below its degree, by
/// Newton's identities.
std::vector<Real> power_sums(const Polynomial& polynomial) {
  const std::size_t n = polynomial.degree();
  std::vector<Real> sums{whole(n)};
  for (std::size_t k = 1; k < n; ++k) {
    Real sum = whole(k) * polynomial.coefficient(n - k);
    for (std::size_t i = 1; i < k; ++i) sum += polynomial.coefficient(n - i) * sums[k - i];
    sums.push_back(-sum);
  }
  return sums;
}

/// The other way, from the 0th sum up to the degree.
Polynomial with_power_sums(const std::vector<Rational>& sums) {
  const std::size_t n = sums.size() - 1;
  std::vector<Real> coefficients(n + 1, 1);
  for (std::size_t k = 1; k <= n; ++k) {
    Real sum;
    for (std::size_t i = 0; i < k; ++i) sum += coefficients[n - i] * sums[k - i];
    coefficients[n - k] = -sum / whole(k);
  }
  return Polynomial(std::move(coefficients));
}

/// The mean of `value` over the roots of `modulus`, and over all conjugates of the coefficients.
Rational mean_of(const Polynomial& value, const Polynomial& modulus) {
  const std::vector<Real> sums = power_sums(modulus);
  Real total;
  for (std::size_t i = 0; i <= value.degree(); ++i) total += value.coefficient(i) * sums[i];
  const Algebraic* form = total.algebraic();
  return (form == nullptr ? total.rational()
                          : mean_of(form->polynomial, form->generator->polynomial)) /
         static_cast<std::int64_t>(modulus.degree());
}

/// It has as its roots all `count` conjugates of `value` at a root of `modulus`.
Polynomial norm_of(const Polynomial& value, const Polynomial& modulus, std::size_t count) {
  std::vector<Rational> sums;
  Polynomial power(Real(1));
  for (; sums.size() <= count; power = (power * value) % modulus) {
    sums.push_back(mean_of(power, modulus) * static_cast<std::int64_t>(count));
  }
  return with_power_sums(sums);
}

Polynomial composed_modulo(const Polynomial& outer, const Polynomial& inner,
                           const Polynomial& modulus) {
  Polynomial value;
  for (std::size_t i = outer.degree() + 1; i-- > 0;) {
    value = ((value * inner) % modulus) + Polynomial(outer.coefficient(i));
  }
  return value;
}

}  // namespace

std::vector<Polynomial> factors_of(const Polynomial& polynomial, const Basis& basis) {
  if (polynomial.degree() == 1) return {polynomial};
  for (std::size_t attempt = 2;; ++attempt) {
    Real mixture;
    for (const auto& generator : basis) {
      mixture = (mixture + value_at(generator, Polynomial::variable())) * whole(attempt);
    }
    const Polynomial moved = Polynomial::variable() + Polynomial(mixture);
    const Polynomial norm =
        basis.empty() ? polynomial
                      : norm_of(moved, polynomial, degree_of(basis) * polynomial.degree());
    std::optional<std::vector<Polynomial>> factors = rational_factors_of(norm, 4 * attempt);
    if (!factors) continue;
    if (factors->size() == 1) return {polynomial};
    if (basis.empty()) return std::move(*factors);
    for (Polynomial& each : *factors) {
      each = gcd(polynomial, composed_modulo(each, moved, polynomial));
    }
    return std::move(*factors);
  }
}

}  // namespace snapcheck

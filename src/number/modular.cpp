#include "number/modular.hpp"

#include <boost/integer/mod_inverse.hpp>

#include <random>

namespace snapcheck::modular {
namespace {

/// Cantor and Zassenhaus: splits a product of irreducible polynomials that all have this degree.
void split(const Coefficients& product, std::size_t degree, const Ring& field,
           std::minstd_rand& random, std::vector<Coefficients>& factors) {
  if (degree_of(product) == degree) return factors.push_back(product);
  const Integer half = (pow(field.modulus, static_cast<unsigned>(degree)) - 1) / 2;
  for (;;) {
    Coefficients trial(degree_of(product));
    for (Integer& coefficient : trial) coefficient = random();
    const Coefficients part =
        field.gcd(product, field.sum(field.power(field.reduced(trial), half, product), {1}, -1));
    if (degree_of(part) == 0 || part == product) continue;
    split(part, degree, field, random, factors);
    return split(field.divide(product, part).quotient, degree, field, random, factors);
  }
}

}  // namespace

Coefficients derivative_of(const Coefficients& a) {
  Coefficients result(degree_of(a));
  for (std::size_t i = 0; i < result.size(); ++i) result[i] = a[i + 1] * (i + 1);
  return result;
}

Integer Ring::reduced(const Integer& number) const {
  const Integer rest = number % modulus;
  return rest < 0 ? rest + modulus : rest;
}

Integer Ring::inverse(const Integer& number) const {
  return boost::integer::mod_inverse(reduced(number), modulus);
}

Coefficients Ring::reduced(Coefficients a) const {
  for (Integer& coefficient : a) coefficient = reduced(coefficient);
  while (!a.empty() && a.back() == 0) a.pop_back();
  return a;
}

Coefficients Ring::sum(Coefficients a, const Coefficients& b, int factor) const {
  a.resize(std::max(a.size(), b.size()));
  for (std::size_t i = 0; i < b.size(); ++i) a[i] += factor * b[i];
  return reduced(std::move(a));
}

Coefficients Ring::product(const Coefficients& a, const Coefficients& b) const {
  Coefficients result(a.size() + b.size());
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; j < b.size(); ++j) result[i + j] += a[i] * b[j];
  }
  return reduced(std::move(result));
}

Coefficients Ring::monic(const Coefficients& a) const { return product(a, {inverse(a.back())}); }

Ring::Division Ring::divide(Coefficients a, const Coefficients& divisor) const {
  const std::size_t degree = degree_of(divisor);
  Coefficients quotient(a.size() - std::min(a.size(), degree));
  for (std::size_t i = quotient.size(); i-- > 0; a.pop_back()) {
    quotient[i] = reduced(a.back());
    for (std::size_t j = 0; j < degree; ++j) a[i + j] -= quotient[i] * divisor[j];
  }
  return {reduced(std::move(quotient)), reduced(std::move(a))};
}

Coefficients Ring::product(const Coefficients& a, const Coefficients& b,
                           const Coefficients& divisor) const {
  return divide(product(a, b), divisor).remainder;
}

Coefficients Ring::power(const Coefficients& a, const Integer& exponent,
                         const Coefficients& divisor) const {
  Coefficients result{1};
  for (std::size_t bit = bits_of(exponent); bit-- > 0;) {
    result = product(result, result, divisor);
    if (bit_test(exponent, static_cast<unsigned>(bit))) result = product(result, a, divisor);
  }
  return result;
}

Coefficients Ring::gcd(Coefficients a, Coefficients b) const {
  while (!b.empty()) {
    b = monic(b);
    a = std::exchange(b, divide(a, b).remainder);
  }
  return monic(a);
}

std::vector<Coefficients> factors_of(Coefficients polynomial, const Ring& field) {
  std::minstd_rand random(degree_of(polynomial));
  std::vector<Coefficients> factors;
  const Coefficients x{0, 1};
  // The irreducible polynomials whose degree divides d are the factors of x^(p^d) - x.
  Coefficients power = x;
  for (std::size_t degree = 1; 2 * degree <= degree_of(polynomial); ++degree) {
    power = field.power(power, field.modulus, polynomial);
    const Coefficients part = field.gcd(polynomial, field.sum(power, x, -1));
    if (degree_of(part) == 0) continue;
    split(part, degree, field, random, factors);
    polynomial = field.divide(polynomial, part).quotient;
  }
  if (degree_of(polynomial) > 0) factors.push_back(std::move(polynomial));
  return factors;
}

Coefficients lifted(Coefficients factor, const Coefficients& polynomial, const Ring& field,
                    std::size_t squarings) {
  // Hensel's lemma is Newton's method, for the factor and for the inverse of its cofactor.
  const Integer order = pow(field.modulus, static_cast<unsigned>(degree_of(factor)));
  Coefficients inverse = field.power(field.divide(polynomial, factor).quotient, order - 2, factor);
  Ring ring = field;
  for (std::size_t i = 0; i < squarings; ++i) {
    ring.modulus *= ring.modulus;
    const auto [cofactor, error] = ring.divide(polynomial, factor);
    inverse =
        ring.product(inverse, ring.sum({2}, ring.product(inverse, cofactor, factor), -1), factor);
    factor = ring.sum(factor, ring.product(inverse, error, factor));
  }
  return factor;
}

}  // namespace snapcheck::modular

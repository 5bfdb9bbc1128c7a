#pragma once

// Polynomials whose coefficients are integers modulo a prime, or a power of one.

#include <vector>

#include "number/integer.hpp"

namespace snapcheck::modular {

/// The constant term comes first, and the last is not 0.
using Coefficients = std::vector<Integer>;

inline std::size_t degree_of(const Coefficients& a) { return a.empty() ? 0 : a.size() - 1; }

Coefficients derivative_of(const Coefficients& a);

/// Results are reduced: from 0 to below the modulus.
struct Ring {
  struct Division {
    Coefficients quotient;
    Coefficients remainder;
  };

  Integer modulus;

  Integer reduced(const Integer& number) const;
  /// The number must be coprime to the modulus.
  Integer inverse(const Integer& number) const;

  Coefficients reduced(Coefficients a) const;
  /// a + factor * b
  Coefficients sum(Coefficients a, const Coefficients& b, int factor = 1) const;
  Coefficients product(const Coefficients& a, const Coefficients& b) const;
  Coefficients monic(const Coefficients& a) const;
  /// The divisor must be monic, here and below.
  Division divide(Coefficients a, const Coefficients& divisor) const;
  Coefficients product(const Coefficients& a, const Coefficients& b,
                       const Coefficients& divisor) const;
  Coefficients power(const Coefficients& a, const Integer& exponent,
                     const Coefficients& divisor) const;
  /// The modulus must be prime.
  Coefficients gcd(Coefficients a, Coefficients b) const;
};

/// The monic irreducible factors of a monic polynomial without repeated ones, modulo an odd prime.
std::vector<Coefficients> factors_of(Coefficients polynomial, const Ring& field);

/// From such a factor of an integer polynomial, the one modulo the prime squared `squarings` times.
Coefficients lifted(Coefficients factor, const Coefficients& polynomial, const Ring& field,
                    std::size_t squarings);

}  // namespace snapcheck::modular

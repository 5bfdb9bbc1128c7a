#pragma once

// Unbounded integers. The header is heavy, so only this folder includes it.

#include <boost/multiprecision/gmp.hpp>

#include "number/rational.hpp"

namespace snapcheck {

using Integer =
    boost::multiprecision::number<boost::multiprecision::gmp_int, boost::multiprecision::et_off>;

inline std::size_t bits_of(const Integer& value) {
  return value == 0 ? 0 : mpz_sizeinbase(value.backend().data(), 2);
}

/// A Rational taken apart.
struct Fraction {
  Integer numerator;
  Integer denominator;

  /// In lowest terms, with a positive denominator.
  static Fraction of(const Rational& number);
  Rational value() const;
};

}  // namespace snapcheck

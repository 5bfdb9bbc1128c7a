#pragma once

// Arithmetic on exact numbers, of which at least one is irrational. It throws LimitExceeded past
// limits::algebraic_degree, and where that of Rational does.

#include "number/enclosure.hpp"
#include "number/polynomial.hpp"

namespace snapcheck::algebraic {

/// a + factor * b
Real sum(const Real& a, const Real& b, int factor);
Real product(const Real& a, const Real& b);
Real inverse(const Real& number);

/// The number may be rational too.
Enclosure enclose(const Real& number, Bits bits);
Enclosure enclose(const Polynomial& polynomial, const Enclosure& x);

/// Whether the two are written alike, which takes no arithmetic. Equal numbers need not be.
bool are_alike(const Real& a, const Real& b);
/// It is the same for numbers that are alike.
std::uint64_t hash_of(const Real& number);

/// The degree of a field that has all of them is no more than this.
std::size_t joint_degree(std::span<const Real> numbers);

}  // namespace snapcheck::algebraic

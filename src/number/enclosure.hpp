#pragma once

// Interval arithmetic on integers, with `bits` places after the binary point. It rounds outward, so
// what it tells is certain. More bits give narrower intervals.

#include "number/polynomial.hpp"

namespace snapcheck {

struct Bounds;

Bounds bounds_of(const Real& number, std::size_t bits);

/// The sign of a polynomial at a number, or 0 if these bits do not tell.
int rough_sign(const Polynomial& polynomial, const Real& x, std::size_t bits);
/// The same for a - b.
int rough_order(const Real& a, const Real& b, std::size_t bits);

}  // namespace snapcheck

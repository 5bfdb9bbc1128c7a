#pragma once

// Counting roots by the theorems of Sturm and Tarski.

#include "number/polynomial.hpp"

namespace snapcheck {

enum class Side : signed char { before = -1, after = 1 };

/// The sign that a polynomial has next to a number.
int sign_beside(const Polynomial& polynomial, const Real& x, Side side);

/// Of all complex roots. The degree must not be 0.
Real mean_of_roots(const Polynomial& polynomial);

/// The signed remainders of two polynomials p and p' q.
class SturmChain {
 public:
  struct Interval {
    Real low;
    Real high;
  };

  SturmChain(Polynomial first, Polynomial second);

  /// Their greatest common divisor, but for a factor.
  const Polynomial& last() const { return chain_.back(); }

  /// The sum of the signs of q at the roots of p that lie strictly between the two.
  int count(const Real& low, const Real& high) const;

  /// Where q is 1: for each of those roots in order, an open interval that holds no other, or else
  /// the root itself as both ends.
  std::vector<Interval> isolate(const Real& low, const Real& high) const;

 private:
  int sign_changes(const Real& x, Side side) const;

  std::vector<Polynomial> chain_;
};

}  // namespace snapcheck

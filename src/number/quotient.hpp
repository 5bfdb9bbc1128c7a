#pragma once

#include <functional>

#include "number/curve.hpp"
#include "number/operator.hpp"

namespace snapcheck {

/// The sign that a curve has at the instant in question, or just after it.
using SignOf = std::function<int(const Curve&)>;

/// The value of an expression over time, as seen from one instant. To make it, the signs of some
/// curves are asked for, such as those of divisors and of what stands under a root. It holds for as
/// long as all of those keep their signs.
struct Quotient {
  Curve numerator;
  Curve denominator{Real(1)};  ///< It is positive, and 1 if it is constant.

  /// The two as one.
  Curve curve() const;
};

/// Nothing where there is no real value. The second operand of a unary operator is ignored.
std::optional<Quotient> applied(Operator op, const Quotient& a, const Quotient& b,
                                const SignOf& sign_of);
std::optional<Real> applied(Operator op, const Real& a, const Real& b);

}  // namespace snapcheck

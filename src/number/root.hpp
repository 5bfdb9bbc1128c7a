#pragma once

#include "number/polynomial.hpp"

namespace snapcheck {

/// A Real, or a real root of a polynomial. That can be compared, and put into other polynomials,
/// without being made a Real, which takes factoring. Past the limits of that, its value is
/// enclosed.
class Root {
 public:
  Root() = default;
  Root(Real value) : value_(std::move(value)) {}  // NOLINT(google-explicit-constructor)
  /// The only root strictly between `low` and `high` of a polynomial without repeated roots.
  Root(Polynomial polynomial, Real low, Real high);

  /// It is worked out when it is first asked for.
  const Real& value() const;
  /// An exact number that is not above it, and takes no factoring.
  Real exact_floor() const;

  /// The sign that a polynomial has here.
  int sign_of(const Polynomial& other) const;

  friend std::strong_ordering operator<=>(const Root& a, const Root& b);
  friend bool operator==(const Root& a, const Root& b) { return (a <=> b) == 0; }

 private:
  struct Isolation {
    Polynomial polynomial;
    Real low;
    Real high;
    int first_sign;  ///< Of the polynomial, between `low` and the root.
  };

  /// Whether the value serves better than the isolation.
  bool is_at_hand() const { return value_ && (!isolation_ || value_->is_exact()); }
  Real enclosed() const;
  std::strong_ordering compare(const Real& number) const;

  std::shared_ptr<const Isolation> isolation_;  ///< Null if it was given as a Real.
  mutable std::optional<Real> value_ = Real();
};

/// The distinct roots strictly between two numbers, in order. The polynomial 0 has none.
std::vector<Root> roots_between(const Polynomial& polynomial, const Real& low, const Real& high);

}  // namespace snapcheck

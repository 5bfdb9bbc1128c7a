#pragma once

#include "number/polynomial.hpp"

namespace snapcheck {

/// A real root of a polynomial. It can be compared, and put into other polynomials, without being
/// made a Real, which takes factoring and may pass the limit on the degree.
class Root {
 public:
  Root() = default;
  Root(Real value) : value_(std::move(value)) {}  // NOLINT(google-explicit-constructor)
  /// The only root strictly between `low` and `high` of a polynomial without repeated roots.
  Root(Polynomial polynomial, Real low, Real high);

  /// It is worked out when it is first asked for.
  const Real& value() const;
  /// Whether that takes no more work.
  bool has_value() const { return value_.has_value(); }

  /// The sign that a polynomial has here.
  int sign_of(const Polynomial& other) const;
  /// The sign that it has on some interval that begins here.
  int sign_after(const Polynomial& other) const;

  friend std::strong_ordering operator<=>(const Root& a, const Root& b);
  friend bool operator==(const Root& a, const Root& b) { return (a <=> b) == 0; }

 private:
  struct Isolation {
    Polynomial polynomial;
    Real low;
    Real high;
    int first_sign;  ///< Of the polynomial, between `low` and the root.
  };

  std::strong_ordering compare(const Real& number) const;

  std::shared_ptr<const Isolation> isolation_;  ///< Null if it was given as a Real.
  mutable std::optional<Real> value_ = Real();
};

/// The distinct roots strictly between two numbers, in order. The polynomial 0 has none.
std::vector<Root> roots_between(const Polynomial& polynomial, const Real& low, const Real& high);

}  // namespace snapcheck

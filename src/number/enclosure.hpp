#pragma once

// Interval arithmetic, from MPFI. It rounds outward, so what it tells is certain. Only this folder
// includes it.

#include <mpfi.h>

#include <functional>
#include <string>

#include "number/rational.hpp"

namespace snapcheck {

/// The length of a significand.
using Bits = mpfr_prec_t;

/// The precision at which everything is tried first. It then doubles.
inline constexpr Bits first_bits = 72;

/// Two numbers that another lies between.
struct Bounds {
  Rational low;
  Rational high;
};

/// A closed interval, whose ends may be infinite. A result has the precision of its more precise
/// operand. A point is an interval with equal ends.
class Enclosure {
 public:
  /// The point 0.
  Enclosure() : Enclosure(MPFR_PREC_MIN) {}
  Enclosure(const Rational& number, Bits bits);
  /// The whole line, which stands for what is not known.
  static Enclosure everything();
  /// A point near 2 to this power, with few bits.
  static Enclosure of_scale(double scale);

  Enclosure(const Enclosure& other) : Enclosure(other.rounded(other.bits())) {}
  Enclosure(Enclosure&& other) noexcept;
  Enclosure& operator=(Enclosure other) noexcept;
  ~Enclosure();

  Bits bits() const { return mpfr_get_prec(low()); }
  Enclosure rounded(Bits bits) const;

  /// 0 if it holds 0.
  int sign() const { return mpfr_sgn(low()) > 0 ? 1 : (mpfr_sgn(high()) < 0 ? -1 : 0); }
  bool is_zero() const { return mpfr_zero_p(low()) && mpfr_zero_p(high()); }
  bool is_bounded() const { return mpfi_bounded_p(&value_) != 0; }
  /// Whether all of it is below all of the other.
  bool is_below(const Enclosure& other) const { return mpfr_less_p(high(), other.low()) != 0; }
  /// Whether it lies inside the other, and touches neither end.
  bool is_inside(const Enclosure& other) const;
  /// The binary logarithms of its greatest magnitude, and of its width. They may be infinite, and
  /// only steer a search.
  double scale() const;
  double width_scale() const;

  /// These three are points.
  Enclosure lower() const { return point(low()); }
  Enclosure upper() const { return point(high()); }
  Enclosure middle() const;

  /// Throws LimitExceeded if an end is too large or too small for a Rational.
  Bounds bounds() const;
  /// Rounded outward.
  std::pair<double, double> rough_bounds() const;

  /// The number 0.digits times ten to the exponent. The digits may have a minus before them.
  struct Decimal {
    std::string digits;
    long exponent;
    bool operator==(const Decimal&) const = default;
  };
  /// What all numbers in it are rounded to, if that is the same. It must be bounded.
  std::optional<Decimal> decimal(std::size_t digits) const;

  Enclosure operator-() const { return applied(mpfi_neg, 0); }
  Enclosure& operator+=(const Enclosure& other);
  friend Enclosure operator+(const Enclosure& a, const Enclosure& b) { return a.with(mpfi_add, b); }
  friend Enclosure operator-(const Enclosure& a, const Enclosure& b) { return a.with(mpfi_sub, b); }
  friend Enclosure operator*(const Enclosure& a, const Enclosure& b) { return a.with(mpfi_mul, b); }
  friend Enclosure operator/(const Enclosure& a, const Enclosure& b);
  friend Enclosure operator*(const Enclosure& a, long whole);
  friend Enclosure operator/(const Enclosure& a, long whole);

  friend Enclosure hull(const Enclosure& a, const Enclosure& b) { return a.with(mpfi_union, b); }
  /// Of two enclosures of one number. Throws std::logic_error if they do not meet.
  friend Enclosure common_part(const Enclosure& a, const Enclosure& b);
  /// Of the smaller of two numbers.
  friend Enclosure least(const Enclosure& a, const Enclosure& b);

  friend Enclosure power(const Enclosure& base, int exponent);
  /// These two take what lies below 0 for 0.
  friend Enclosure radical(const Enclosure& x, int degree);
  friend Enclosure log(const Enclosure& x);
  friend Enclosure exp(const Enclosure& x);
  friend Enclosure sin(const Enclosure& x) { return x.periodic(mpfi_sin); }
  friend Enclosure cos(const Enclosure& x) { return x.periodic(mpfi_cos); }

 private:
  using Unary = int (*)(mpfi_ptr, mpfi_srcptr);
  using Binary = int (*)(mpfi_ptr, mpfi_srcptr, mpfi_srcptr);

  explicit Enclosure(Bits bits);
  static Enclosure point(mpfr_srcptr number);
  mpfr_srcptr low() const { return &value_.left; }
  mpfr_srcptr high() const { return &value_.right; }
  /// `cost` counts products.
  Enclosure applied(Unary function, std::uint64_t cost) const;
  Enclosure with(Binary function, const Enclosure& other) const;
  Enclosure periodic(Unary function) const;
  Enclosure not_below_zero() const;
  void forget_if_undefined();

  __mpfi_struct value_;  ///< Its lower end has no digits once it has been moved from.
};

/// A function over a range, and its derivative there.
struct Differentiable {
  std::function<Enclosure(const Enclosure&)> value;
  std::function<Enclosure(const Enclosure&)> slope;
};

/// Narrows an enclosure of the function's only root within the bounds, as far as its precision
/// allows. `first_sign` is the function's below the root.
Enclosure narrowed(Enclosure range, const Differentiable& function, const Bounds& isolating,
                   int first_sign);

}  // namespace snapcheck

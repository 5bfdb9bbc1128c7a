#include "number/enclosure.hpp"

#include <cmath>

#include "number/effort.hpp"
#include "number/integer.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck {
namespace {

/// How many products an elementary function costs.
constexpr std::uint64_t function_cost = 60;

/// Of one product, in units of effort.
std::uint64_t cost_at(Bits bits) {
  const auto words = static_cast<std::uint64_t>(bits) / 64;
  return 1 + (words / 4) + (words * words / 200);
}

double scale_of(mpfr_srcptr number) {
  if (mpfr_zero_p(number)) return -HUGE_VAL;
  if (mpfr_inf_p(number)) return HUGE_VAL;
  long exponent = 0;
  const double fraction = mpfr_get_d_2exp(&exponent, number, MPFR_RNDN);
  return static_cast<double>(exponent) + std::log2(std::abs(fraction));
}

Rational rational_of(mpfr_srcptr number) {
  if (mpfr_zero_p(number)) return 0;
  if (std::abs(scale_of(number)) > limits::number_bits) {
    throw LimitExceeded(formatted("an irrational number is past the number size limit of {} bits",
                                  limits::number_bits));
  }
  Integer significand;
  const long exponent = mpfr_get_z_2exp(significand.backend().data(), number);
  const Integer scale = Integer(1) << std::abs(exponent);
  return (exponent < 0 ? Fraction{significand, scale} : Fraction{significand * scale, 1}).value();
}

Enclosure::Decimal decimal_of(mpfr_srcptr number, std::size_t digits) {
  // There is room for a minus, and for the 0 that ends a C string.
  Enclosure::Decimal result{std::string(std::max<std::size_t>(digits + 2, 7), '\0'), 0};
  mpfr_get_str(result.digits.data(), &result.exponent, 10, digits, number, MPFR_RNDN);
  result.digits.resize(result.digits.find('\0'));
  return result;
}

}  // namespace

Enclosure::Enclosure(Bits bits) {
  mpfi_init2(&value_, bits);
  mpfr_set_zero(&value_.left, 1);
  mpfr_set_zero(&value_.right, -1);
}

Enclosure::Enclosure(const Rational& number, Bits bits) : Enclosure(bits) {
  const auto [numerator, denominator] = Fraction::of(number);
  mpfi_set_z(&value_, numerator.backend().data());
  if (denominator != 1) mpfi_div_z(&value_, &value_, denominator.backend().data());
}

Enclosure Enclosure::everything() {
  Enclosure all;
  mpfr_set_inf(&all.value_.left, -1);
  mpfr_set_inf(&all.value_.right, 1);
  return all;
}

Enclosure Enclosure::of_scale(double scale) {
  constexpr double most = 1e9;
  const double whole = std::floor(std::clamp(scale, -most, most));
  Enclosure result(Bits{12});
  mpfi_set_d(&result.value_, std::exp2(std::clamp(scale - whole, 0.0, 1.0)));
  mpfi_mul_2si(&result.value_, &result.value_, static_cast<long>(whole));
  return result.upper();
}

Enclosure Enclosure::point(mpfr_srcptr number) {
  if (mpfr_inf_p(number)) return everything();
  Enclosure result(mpfr_get_prec(number));
  mpfi_set_fr(&result.value_, number);
  return result;
}

Enclosure::Enclosure(Enclosure&& other) noexcept : value_(other.value_) {
  other.value_.left._mpfr_d = nullptr;
}

Enclosure& Enclosure::operator=(Enclosure other) noexcept {
  std::swap(value_, other.value_);
  return *this;
}

Enclosure::~Enclosure() {
  if (value_.left._mpfr_d != nullptr) mpfi_clear(&value_);
}

Enclosure Enclosure::rounded(Bits bits) const {
  Enclosure result(bits);
  mpfi_set(&result.value_, &value_);
  return result;
}

bool Enclosure::is_inside(const Enclosure& other) const {
  return mpfr_less_p(other.low(), low()) != 0 && mpfr_less_p(high(), other.high()) != 0;
}

double Enclosure::scale() const { return std::max(scale_of(low()), scale_of(high())); }

double Enclosure::width_scale() const {
  Enclosure width(Bits{16});
  mpfr_sub(&width.value_.right, high(), low(), MPFR_RNDU);
  return is_bounded() ? scale_of(width.high()) : HUGE_VAL;
}

Enclosure Enclosure::middle() const {
  if (!is_bounded()) return everything();
  Enclosure result(bits());
  mpfi_mid(&result.value_.left, &value_);
  return result.lower();
}

Bounds Enclosure::bounds() const { return {rational_of(low()), rational_of(high())}; }

std::pair<double, double> Enclosure::rough_bounds() const {
  return {mpfr_get_d(low(), MPFR_RNDD), mpfr_get_d(high(), MPFR_RNDU)};
}

std::optional<Enclosure::Decimal> Enclosure::decimal(std::size_t digits) const {
  Decimal first = decimal_of(low(), digits);
  return first == decimal_of(high(), digits) ? std::optional(std::move(first)) : std::nullopt;
}

/// MPFI has no value for such things as infinity less infinity.
void Enclosure::forget_if_undefined() {
  if (mpfr_nan_p(low()) || mpfr_nan_p(high())) *this = everything().rounded(bits());
}

Enclosure Enclosure::applied(Unary function, std::uint64_t cost) const {
  spend(cost * cost_at(bits()));
  Enclosure result(bits());
  function(&result.value_, &value_);
  result.forget_if_undefined();
  return result;
}

Enclosure Enclosure::with(Binary function, const Enclosure& other) const {
  Enclosure result(std::max(bits(), other.bits()));
  spend(function == mpfi_mul || function == mpfi_div ? cost_at(result.bits()) : 1);
  function(&result.value_, &value_, &other.value_);
  result.forget_if_undefined();
  return result;
}

Enclosure Enclosure::periodic(Unary function) const {
  constexpr double most_scale = 1e5;
  if (width_scale() < 3 && scale() < most_scale) return applied(function, 4 * function_cost);
  return hull(Enclosure(-1, bits()), Enclosure(1, bits()));
}

Enclosure Enclosure::not_below_zero() const {
  Enclosure result = *this;
  if (mpfr_sgn(low()) < 0) mpfr_set_zero(&result.value_.left, 1);
  if (mpfr_sgn(high()) < 0) mpfr_set_zero(&result.value_.right, -1);
  return result;
}

Enclosure& Enclosure::operator+=(const Enclosure& other) {
  if (other.bits() > bits()) return *this = *this + other;
  mpfi_add(&value_, &value_, &other.value_);
  forget_if_undefined();
  return *this;
}

Enclosure operator/(const Enclosure& a, const Enclosure& b) {
  return b.sign() == 0 ? Enclosure::everything() : a.with(mpfi_div, b);
}

Enclosure operator*(const Enclosure& a, long whole) {
  Enclosure result(a.bits());
  mpfi_mul_si(&result.value_, &a.value_, whole);
  result.forget_if_undefined();
  return result;
}

Enclosure operator/(const Enclosure& a, long whole) {
  Enclosure result(a.bits());
  mpfi_div_si(&result.value_, &a.value_, whole);
  return result;
}

Enclosure common_part(const Enclosure& a, const Enclosure& b) {
  if (a.is_below(b) || b.is_below(a)) throw std::logic_error("two enclosures of a number differ");
  return a.with(mpfi_intersect, b);
}

Enclosure least(const Enclosure& a, const Enclosure& b) {
  Enclosure result = hull(a, b);
  mpfr_min(&result.value_.right, a.high(), b.high(), MPFR_RNDU);
  return result;
}

Enclosure power(const Enclosure& base, int exponent) {
  if (exponent < 0) return Enclosure(1, base.bits()) / power(base, -exponent);
  if (exponent <= 1) return exponent == 1 ? base : Enclosure(1, base.bits());
  const Enclosure even = power(base, exponent / 2).applied(mpfi_sqr, 1);
  return exponent % 2 == 0 ? even : even * base;
}

Enclosure radical(const Enclosure& x, int degree) {
  if (degree == 2) return x.not_below_zero().applied(mpfi_sqrt, 4);
  spend(function_cost * cost_at(x.bits()));
  Enclosure result = x.not_below_zero();
  const auto n = static_cast<unsigned long>(degree);
  mpfr_rootn_ui(&result.value_.left, result.low(), n, MPFR_RNDD);
  mpfr_rootn_ui(&result.value_.right, result.high(), n, MPFR_RNDU);
  return result;
}

Enclosure log(const Enclosure& x) {
  if (mpfr_sgn(x.high()) <= 0) return Enclosure::everything();
  return x.not_below_zero().applied(mpfi_log, function_cost);
}

Enclosure exp(const Enclosure& x) { return x.applied(mpfi_exp, function_cost); }

/// Newton's method for intervals, with halving where that does not yet take hold.
Enclosure narrowed(Enclosure range, const Differentiable& function, const Bounds& isolating,
                   int first_sign) {
  const Enclosure low(isolating.low, range.bits());
  const Enclosure high(isolating.high, range.bits());
  // One from a lower precision may reach so far past the bounds that its middle is outside.
  range = common_part(range, hull(low, high));
  for (;;) {
    const double before = range.width_scale();
    const Enclosure middle = range.middle();
    // Outside the bounds, its sign would not tell on which side the root is.
    if (!low.is_below(middle) || !middle.is_below(high)) return range;
    const Enclosure value = function.value(middle);
    if (value.sign() != 0)
      range = hull(middle, value.sign() == first_sign ? range.upper() : range.lower());
    range = common_part(range, middle - (value / function.slope(range)));
    if (value.sign() == 0 || !(range.width_scale() < before - 0.5)) return range;
  }
}

}  // namespace snapcheck

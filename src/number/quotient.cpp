#include "number/quotient.hpp"

#include "number/sturm.hpp"
#include "number/symbolic/functions.hpp"
#include "number/symbolic/kernel.hpp"
#include "number/undecided.hpp"

namespace snapcheck {
namespace {

using symbolic::Form;
using Result = std::optional<Quotient>;

/// A power whose exponent has longer parts is taken as an exponential.
constexpr std::size_t most_exponent_bits = 10;

Quotient constant(const Real& number) { return {Curve(number)}; }
Quotient of_form(const Form& form) { return {Curve(form)}; }

/// Two denominators that change may have a product that does not.
Quotient over(const Curve& numerator, const Curve& denominator) {
  const std::optional<Real> divisor = denominator.constant();
  // A term that is 0 must not pass its denominator on to a sum.
  if (!divisor) return numerator == Curve() ? Quotient{} : Quotient{numerator, denominator};
  return {is_same(*divisor, 1) ? numerator : numerator * Curve(1 / *divisor)};
}

Quotient sum(const Quotient& a, const Quotient& b) {
  if (a.denominator == b.denominator) return {a.numerator + b.numerator, a.denominator};
  return over((a.numerator * b.denominator) + (b.numerator * a.denominator),
              a.denominator * b.denominator);
}

Quotient product(const Quotient& a, const Quotient& b) {
  return over(a.numerator * b.numerator, a.denominator * b.denominator);
}

Quotient with_sign(const Quotient& a, int sign) {
  return sign > 0 ? a : Quotient{a.numerator * Curve(Real(sign)), a.denominator};
}

std::optional<Real> constant_value(const Quotient& a) {
  return a.denominator.constant() ? a.numerator.constant() : std::nullopt;
}

/// The operators that ask for signs.
class Piecewise {
 public:
  explicit Piecewise(const SignOf& sign_of) : sign_of_(&sign_of) {}

  int sign(const Quotient& a) const {
    const std::optional<Real> value = a.numerator.constant();
    return value ? value->sign() : (*sign_of_)(a.numerator);
  }

  Quotient abs(const Quotient& a) const { return with_sign(a, sign(a)); }

  Result divide(const Quotient& a, const Quotient& b) const {
    const int side = sign(b);
    if (side == 0) return std::nullopt;
    if (const std::optional<Real> divisor = b.numerator.constant())
      return product(a, {b.denominator * Curve(1 / *divisor)});
    return with_sign(product(a, {b.denominator, with_sign(b, side).numerator}), side);
  }

  Result log(const Quotient& a) const {
    return sign(a) > 0 ? Result(of_form(symbolic::log(a.curve().form()))) : std::nullopt;
  }

  Result power(const Quotient& base, const Quotient& exponent) const {
    const std::optional<Real> fixed = constant_value(exponent);
    const std::optional<Rational> whole = fixed ? as_whole(*fixed) : std::nullopt;
    if (whole && whole->bits() <= (constant_value(base) ? 64 : most_exponent_bits))
      return *whole < 0 ? divide(constant(1), whole_power(base, -*whole))
                        : whole_power(base, *whole);
    const int side = sign(base);
    if (side == 0) {
      const int direction = sign(exponent);
      return direction < 0 ? std::nullopt : Result(constant(direction == 0 ? 1 : 0));
    }
    if (side < 0 && !fixed)
      throw Undecided(Undecided::Topic::comparison, "has a negative number to a changing power");
    if (side < 0 && !whole) return std::nullopt;
    const bool is_odd = side < 0 && (*whole / 2).denominator() != 1;
    return with_sign(positive_power(with_sign(base, side), exponent), is_odd ? -1 : 1);
  }

 private:
  static std::optional<Rational> as_whole(const Real& number) {
    const Rational nearest = (approximation(number, 4) + Rational(1, 2)).floor();
    return number == nearest ? std::optional(nearest) : std::nullopt;
  }

  static Quotient whole_power(const Quotient& base, const Rational& exponent) {
    if (exponent <= 1) return exponent == 1 ? base : constant(1);
    const Quotient half = whole_power(base, (exponent / 2).floor());
    const Quotient even = product(half, half);
    return (exponent / 2).denominator() == 1 ? even : product(even, base);
  }

  Quotient positive_power(const Quotient& base, const Quotient& exponent) const {
    const std::optional<Real> fixed = constant_value(exponent);
    const Curve curve = base.curve();
    if (!fixed || !fixed->is_rational() || fixed->bits() > most_exponent_bits)
      return of_form(symbolic::exp(exponent.curve().form() * symbolic::log(curve.form())));
    if (*fixed == Rational(1, 2)) {
      if (const std::optional<Curve> root = root_of_square(curve)) return abs({*root});
    }
    return of_form(symbolic::power(curve.form(), fixed->rational()));
  }

  /// Of a curve that is plainly a square, such as the level of a tank that drains.
  static std::optional<Curve> root_of_square(const Curve& curve) {
    if (const Polynomial* polynomial = curve.polynomial()) {
      if (polynomial->degree() != 2) return std::nullopt;
      const Real vertex = mean_of_roots(*polynomial);
      if (polynomial->sign_at(vertex) != 0) return std::nullopt;
      return Curve(symbolic::radical(polynomial->leading().form(), 2)) *
             (Curve(Polynomial::variable()) - Curve(vertex));
    }
    const Form form = curve.form();
    if (form.size() != 1) return std::nullopt;
    const symbolic::Monomial varying = form.monomials().front().varying_part();
    if (varying.factors.size() != 1 || varying.factors.front().power != 2) return std::nullopt;
    return Curve(symbolic::radical(Form(form.monomials().front().fixed_part()), 2) *
                 Form(varying.factors.front().kernel));
  }

  const SignOf* sign_of_;
};

}  // namespace

Curve Quotient::curve() const {
  if (denominator.constant()) return numerator;
  return Curve(numerator.form() * power(denominator.form(), -1));
}

Result applied(Operator op, const Quotient& a, const Quotient& b, const SignOf& sign_of) {
  const Piecewise piecewise(sign_of);
  const auto smooth = [&](Form (*function)(const Form&)) {
    return of_form(function(a.curve().form()));
  };
  switch (op) {
    case Operator::add: return sum(a, b);
    case Operator::subtract: return sum(a, with_sign(b, -1));
    case Operator::multiply: return product(a, b);
    case Operator::divide: return piecewise.divide(a, b);
    case Operator::negate: return with_sign(a, -1);
    case Operator::power: return piecewise.power(a, b);
    case Operator::abs: return piecewise.abs(a);
    case Operator::sqrt: return piecewise.power(a, constant(Rational(1, 2)));
    case Operator::exp: return smooth(symbolic::exp);
    case Operator::log: return piecewise.log(a);
    case Operator::sin: return smooth(symbolic::sin);
    case Operator::cos: return smooth(symbolic::cos);
    default: return piecewise.divide(smooth(symbolic::sin), smooth(symbolic::cos));
  }
}

std::optional<Real> applied(Operator op, const Real& a, const Real& b) {
  switch (op) {
    case Operator::add: return a + b;
    case Operator::subtract: return a - b;
    case Operator::multiply: return a * b;
    case Operator::divide: return b == 0 ? std::nullopt : std::optional(a / b);
    case Operator::negate: return -a;
    default: break;
  }
  // No sign of a constant is asked for.
  const Result result = applied(op, constant(a), constant(b), {});
  return result ? result->numerator.constant() : std::nullopt;
}

}  // namespace snapcheck

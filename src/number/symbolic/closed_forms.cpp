#include "number/symbolic/closed_forms.hpp"

#include "number/symbolic/calculus.hpp"
#include "number/symbolic/functions.hpp"
#include "number/symbolic/identities.hpp"
#include "number/symbolic/kernel.hpp"
#include "number/validated/evaluate.hpp"

namespace snapcheck::symbolic {
namespace {

using Kind = Kernel::Kind;

/// A fixed form that can be divided by.
std::optional<Form> if_steep(Form slope) {
  if (slope.varies() || validated::quick_sign(slope) == 0) return std::nullopt;
  return slope;
}

/// Of the time to a power, times exp(growth * time).
Form antiderivative(int degree, const Form& growth, const Form& exponential) {
  Form sum;
  Form factor = power(growth, -1);
  for (; degree >= 0; --degree) {
    sum = sum + (factor * power(elapsed(), degree) * exponential);
    factor = factor * power(growth, -1) * -degree;
  }
  return sum;
}

/// Of a power of a function of something linear.
std::optional<Form> antiderivative(const Kernel& kernel, int exponent) {
  const Form& inner = kernel.operands.back();
  const std::optional<Form> slope = if_steep(derivative(inner));
  if (!slope) return std::nullopt;
  const Form per_slope = power(*slope, -1);
  if (kernel.kind == Kind::group && exponent == -1)
    return per_slope * log(inner * power(value_at(inner, 0), -1));
  if (kernel.kind == Kind::group || kernel.kind == Kind::radical) {
    const int degree = kernel.kind == Kind::group ? 1 : kernel.index;
    const int raised = exponent + degree;
    return per_slope * power(form_of(kernel), raised) * Rational(degree, raised);
  }
  if (kernel.kind == Kind::sine && exponent == 1) return -per_slope * cos(inner);
  if (kernel.kind == Kind::cosine && exponent == 1) return per_slope * sin(inner);
  return std::nullopt;
}

std::optional<Form> antiderivative(const Monomial& varying) {
  int degree = 0;
  std::optional<Factor> other;
  for (const Factor& factor : varying.factors) {
    if (factor.kernel->kind == Kind::since && factor.power > 0) {
      degree = factor.power;
    } else if (std::exchange(other, factor) || factor.kernel->kind == Kind::since) {
      return std::nullopt;
    }
  }
  if (!other) return power(elapsed(), degree + 1) * Rational(1, degree + 1);
  if (other->kernel->kind != Kind::exponential)
    return degree == 0 ? antiderivative(*other->kernel, other->power) : std::nullopt;
  const std::optional<Form> growth = if_steep(derivative(other->kernel->operands[0]));
  if (!growth || degree > int{limits::polynomial_degree}) return std::nullopt;
  return antiderivative(degree, *growth, Form(other->kernel));
}

std::optional<Form> integral_of_sum(const Form& rate) {
  Form sum;
  for (const Monomial& each : rate.monomials()) {
    const std::optional<Form> gain = integral_of(each);
    if (!gain) return std::nullopt;
    sum = sum + *gain;
  }
  return sum;
}

/// x' = a(t) (x - b). The forcing is the rate where x is 0.
std::optional<ClosedForm> relaxation(const Form& growth, const Form& forcing, const Form& initial) {
  const Form gathered = collected(growth);
  if (gathered.is_zero()) return std::nullopt;
  const Monomial& first = gathered.monomials().front();
  if (!if_steep(Form(first.fixed_part()))) return std::nullopt;
  Form level;
  for (const Monomial& each : forcing.monomials()) {
    if (each.varying_part() == first.varying_part())
      level = -Form(each.fixed_part()) * power(Form(first.fixed_part()), -1);
  }
  const std::optional<Form> exponent = integral_of_sum(gathered);
  if (!exponent || !is_always_zero(forcing + multiplied_out(gathered, level))) return std::nullopt;
  return ClosedForm{level + ((initial - level) * exp(*exponent))};
}

/// x' = a x + f(t), by variation of the constant.
std::optional<ClosedForm> linear(const Form& rate, const Form& initial) {
  const Form growth = partial_derivative(rate, 0);
  if (has_unknown(growth)) return std::nullopt;
  const Form forcing = collected(with_unknowns(rate, {{Form()}}));
  if (growth.varies()) return relaxation(growth, forcing, initial);
  const Form exponent = growth * elapsed();
  const std::optional<Form> gain = integral_of_sum(multiplied_out(forcing, exp(-exponent)));
  if (!gain) return std::nullopt;
  return ClosedForm{collected(multiplied_out(collected(initial + *gain), exp(exponent)))};
}

/// x' = a (x - r) (x - s), as for a car with drag, or a population. The ratio of the distances from
/// the two levels r and s changes exponentially.
std::optional<ClosedForm> logistic(const Form& rate, const Form& initial) {
  if (!origins_of(rate).empty()) return std::nullopt;
  const Form slope = partial_derivative(rate, 0);
  const std::optional<Form> a = if_steep(partial_derivative(slope, 0) * Rational(1, 2));
  if (!a ||
      varying_kernels(rate, Kind::radical).size() + varying_kernels(rate, Kind::logarithm).size() >
          0)
    return std::nullopt;
  const std::array zero{Form()};
  const Real b(with_unknowns(slope, zero));
  const Real discriminant = (b * b) - (4 * Real(*a) * Real(with_unknowns(rate, zero)));
  if (validated::quick_sign(discriminant.form()) <= 0) return std::nullopt;
  const Real pace(radical(discriminant.form(), 2));
  const Real stable = (-b - pace) / (2 * Real(*a));
  const Real span = pace / Real(*a);
  const Real distance = Real(initial) - stable;
  if (validated::quick_sign((distance - span).form()) == 0) return std::nullopt;
  const Form ratio = (distance / (distance - span)).form() * exp(-pace.form() * elapsed());
  return ClosedForm{stable.form() + (span.form() * ratio * power(ratio - 1, -1)), ratio - 1};
}

/// A rate that is a fixed multiple of base^exponent, where the base is linear in the unknown.
struct PowerLaw {
  Form base;
  Form slope;  ///< Of the base, by the unknown.
  Rational exponent;
};

std::optional<PowerLaw> power_law(const Form& rate) {
  if (rate.size() != 1 || !origins_of(rate).empty()) return std::nullopt;
  const Monomial varying = rate.monomials().front().varying_part();
  if (varying.factors.size() != 1) return std::nullopt;
  const auto& [kernel, exponent] = varying.factors.front();
  if (kernel->kind != Kind::unknown && kernel->kind != Kind::group && kernel->kind != Kind::radical)
    return std::nullopt;
  const Form base = kernel->kind == Kind::unknown ? Form(kernel) : kernel->operands[0];
  const std::optional<Form> slope = if_steep(partial_derivative(base, 0));
  if (!slope) return std::nullopt;
  return PowerLaw{base, *slope,
                  Rational(exponent, kernel->kind == Kind::radical ? kernel->index : 1)};
}

}  // namespace

std::optional<Form> integral_of(const Monomial& rate) {
  const std::optional<Form> any = antiderivative(rate.varying_part());
  if (!any) return std::nullopt;
  return multiplied_out(Form(rate.fixed_part()), *any - value_at(*any, 0));
}

std::optional<ClosedForm> closed_form(const Form& rate, const Form& initial) {
  const std::optional<PowerLaw> law = power_law(rate);
  if (!law || law->exponent == 1) {
    std::optional<ClosedForm> found = linear(rate, initial);
    return found ? found : logistic(rate, initial);
  }
  // With u' = c u^p, u^(1 - p) changes at a constant rate.
  const Form first = with_unknowns(law->base, {&initial, 1});
  if (validated::quick_sign(first) == 0) return std::nullopt;
  const Rational rest = 1 - law->exponent;
  const Form pace = law->slope * with_unknowns(rate, {&initial, 1}) * power(first, -1) * rest;
  const Form share = 1 + (Real(pace).form() * elapsed());
  const Form span = first * power(law->slope, -1);
  return ClosedForm{(initial - span) + (span * power(share, 1 / rest)), share};
}

bool drains(const Form& rate) {
  const std::optional<PowerLaw> law = power_law(rate);
  return law && law->exponent > 0 && law->exponent.denominator() > 1 &&
         validated::quick_sign(Form(rate.monomials().front().fixed_part()) * law->slope) < 0;
}

}  // namespace snapcheck::symbolic

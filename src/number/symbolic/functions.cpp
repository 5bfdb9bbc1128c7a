#include "number/symbolic/functions.hpp"

#include "number/algebraic.hpp"
#include "number/root.hpp"
#include "number/symbolic/kernel.hpp"
#include "number/undecided.hpp"

namespace snapcheck::symbolic {
namespace {

using Kind = Kernel::Kind;

/// Of exp(n log x), the whole part of n is written as a power of x, up to this.
constexpr int most_multiples = 1'024;

Form kernel_of(Kind kind, const Form& operand, int index = 0) {
  return Form(intern(kind, {operand}, index));
}

/// A fixed form as the Real would have it, so that one number is written in one way more often.
Form settled(const Form& form) { return form.varies() ? form : Real(form).form(); }

bool is_whole(const Rational& number) { return number.denominator() == 1; }
int small_whole(const Rational& number) { return static_cast<int>(number.to_double()); }

/// As a sum over small primes, so that times such as log(9/4) and 2 log(3/2) are written alike.
Form log_of_whole(Rational number) {
  Form sum;
  for (const int prime : {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47}) {
    int count = 0;
    for (; is_whole(number / prime); ++count) number /= prime;
    if (count > 0) sum = sum + (kernel_of(Kind::logarithm, prime) * count);
  }
  return number == 1 ? sum : sum + kernel_of(Kind::logarithm, number);
}

/// Adds the exact numbers in a form to the list. Returns false unless it is a polynomial in those,
/// and in the time since exact ones.
bool gather_exact(const Form& form, std::vector<Real>& numbers) {
  const auto is_exact = [&](const Factor& factor) {
    const Kernel& kernel = *factor.kernel;
    if (std::abs(factor.power) > int{limits::polynomial_degree}) return false;
    if (kernel.varies && factor.power < 0) return false;
    if (kernel.kind == Kind::group)
      return kernel.depth <= 3 && gather_exact(kernel.operands[0], numbers);
    if (kernel.kind != Kind::exact && kernel.kind != Kind::since) return false;
    numbers.push_back(kernel.number);
    return kernel.number.is_exact() && kernel.number.bits() <= most_coefficient_bits;
  };
  return std::ranges::all_of(form.monomials(), [&](const Monomial& monomial) {
    return monomial.coefficient.bits() <= most_coefficient_bits &&
           std::ranges::all_of(monomial.factors, is_exact);
  });
}

Polynomial multiplied_out(const Form& form) {
  Polynomial sum;
  for (const auto& [coefficient, factors] : form.monomials()) {
    Polynomial product{Real(coefficient)};
    for (const auto& [kernel, power] : factors) {
      Polynomial base = kernel->kind == Kind::group ? multiplied_out(kernel->operands[0])
                                                    : Polynomial(kernel->number);
      if (kernel->kind == Kind::since) base = Polynomial::variable() - base;
      if (power < 0) base = Polynomial(1 / base.leading());
      for (int i = 0; i < std::abs(power); ++i) check_degree(product = product * base);
    }
    sum = sum + product;
  }
  return sum;
}

std::optional<Real> exact_radical(const Real& x, int degree) {
  if (x.is_rational() && (x == 0 || x == 1)) return x;
  if (x.is_exact() && x < 0) run_away();
  const auto n = static_cast<std::size_t>(degree);
  if (!x.is_exact() || x.degree() * n > limits::algebraic_degree) return std::nullopt;
  std::vector<Real> coefficients(n + 1);
  coefficients.front() = -x;
  coefficients.back() = 1;
  const Rational above = approximation(x, 0).floor() + 3;
  return Root(Polynomial(std::move(coefficients)), 0, above).value();
}

bool is_negated(const Form& form) { return form.monomials().front().coefficient < 0; }

}  // namespace

Form constant(const Real& number) {
  if (number.is_rational() && number.bits() <= most_coefficient_bits) return number.rational();
  // With the sign outside, a number cancels against its negative.
  const int sign = number.sign();
  return Form(intern(Kind::exact, {}, 0, sign < 0 ? -number : number)) * sign;
}

Form form_of(const Polynomial& in_time) {
  Form sum;
  for (int i = 0; const Real& coefficient : in_time.coefficients())
    sum = sum + (constant(coefficient) * power(elapsed(), i++));
  return sum;
}

std::optional<Polynomial> polynomial_of(const Form& form) try {
  std::vector<Real> numbers;
  if (!gather_exact(form, numbers) || algebraic::joint_degree(numbers) > limits::algebraic_degree)
    return std::nullopt;
  return multiplied_out(form);
} catch (const LimitExceeded&) {
  return std::nullopt;
}

std::optional<Real> exact_value(const Form& fixed) {
  if (const Rational* number = fixed.rational()) return *number;
  if (const Kernel* kernel = fixed.size() == 1 ? monic(fixed).kernel() : nullptr;
      kernel != nullptr && kernel->kind == Kind::exact) {
    return kernel->number * fixed.monomials().front().coefficient;
  }
  const std::optional<Polynomial> polynomial = polynomial_of(fixed);
  return polynomial ? std::optional(polynomial->leading()) : std::nullopt;
}

Form since(const Real& origin) { return Form(intern(Kind::since, {origin.form()}, 0, origin)); }
Form unknown(std::size_t index) { return Form(intern(Kind::unknown, {}, static_cast<int>(index))); }

Form radical(const Form& x, int degree) {
  if (degree == 1) return x;
  if (x.varies()) return kernel_of(Kind::radical, x, degree);
  const Real number(x);
  const std::optional<Real> exact = exact_radical(number, degree);
  return exact ? exact->form() : kernel_of(Kind::radical, number.form(), degree);
}

Form power(const Form& base, const Rational& exponent) {
  const Rational degree = exponent.denominator();
  return power(radical(base, small_whole(degree)), small_whole(exponent * degree));
}

Form exp(const Form& x) {
  Form outside = 1;
  std::vector<Monomial> inside;
  for (const auto& [multiple, factors] : x.monomials()) {
    const Kernel* kernel =
        factors.size() == 1 && factors[0].power == 1 ? factors[0].kernel.get() : nullptr;
    const bool is_power = kernel != nullptr && kernel->kind == Kind::logarithm &&
                          abs(multiple) <= most_multiples &&
                          (!kernel->varies || is_whole(multiple));
    const Rational whole = is_power ? multiple.floor() : 0;
    if (whole != 0) outside = compact(outside * power(kernel->operands[0], small_whole(whole)));
    inside.push_back({multiple - whole, factors});
  }
  const Form rest(std::move(inside));
  for (const Form& part : {settled(rest.fixed_part()), rest.varying_part()}) {
    if (!part.is_zero()) outside = outside * kernel_of(Kind::exponential, part);
  }
  return outside;
}

Form log(const Form& x) {
  const Form operand = settled(x);
  if (const Rational* number = operand.rational()) {
    if (*number <= 0) run_away();
    return log_of_whole(*number * number->denominator()) - log_of_whole(number->denominator());
  }
  if (operand.size() == 1) {
    Monomial rest = operand.monomials().front();
    const auto factor = std::ranges::find(rest.factors, Kind::exponential,
                                          [](const Factor& each) { return each.kernel->kind; });
    if (factor != rest.factors.end()) {
      const Form exponent = factor->kernel->operands[0] * factor->power;
      rest.factors.erase(factor);
      return exponent + log(Form(std::move(rest)));
    }
  }
  return kernel_of(Kind::logarithm, operand);
}

Form sin(const Form& x) {
  const Form angle = settled(x);
  if (angle.is_zero()) return 0;
  return is_negated(angle) ? -kernel_of(Kind::sine, -angle) : kernel_of(Kind::sine, angle);
}

Form cos(const Form& x) {
  const Form angle = settled(x);
  return angle.is_zero() ? 1 : kernel_of(Kind::cosine, is_negated(angle) ? -angle : angle);
}

Form least(const Form& a, const Form& b) { return Form(intern(Kind::minimum, {a, b})); }

KernelPointer flow_of(const Equations& equations) {
  std::vector<Form> operands = equations.rates;
  append(operands, equations.initial);
  return intern(Kind::flow, std::move(operands));
}

Equations equations_of(const Kernel& flow) {
  const auto middle = flow.operands.begin() + (std::ssize(flow.operands) / 2);
  return {{flow.operands.begin(), middle}, {middle, flow.operands.end()}};
}

Form solution(const Kernel& flow, std::size_t index, const Form& time) {
  const Form when = settled(time);
  if (when.is_zero()) return flow.operands[(flow.operands.size() / 2) + index];
  return Form(intern(Kind::solution, {form_of(flow), when}, static_cast<int>(index)));
}

const Kernel& flow_in(const Kernel& solution) { return *solution.operands.front().kernel(); }

}  // namespace snapcheck::symbolic

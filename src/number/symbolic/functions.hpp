#pragma once

// The forms that have kernels at their top. Each is simplified as far as its operands show, so that
// exp(log x) is x. An operand must lie in its function's domain.

#include "number/polynomial.hpp"
#include "number/symbolic/form.hpp"

namespace snapcheck::symbolic {

/// Of an exact number.
Form constant(const Real& number);
Form form_of(const Polynomial& in_time);
/// The other way, if all in the form is exact and the work is small.
std::optional<Real> exact_value(const Form& fixed);
std::optional<Polynomial> polynomial_of(const Form& form);

/// The time that has passed since then.
Form since(const Real& origin);
inline Form elapsed() { return since(0); }
Form unknown(std::size_t index);

Form radical(const Form& x, int degree);
/// To the power of a fraction whose two parts are small.
Form power(const Form& base, const Rational& exponent);
Form exp(const Form& x);
Form log(const Form& x);
Form sin(const Form& x);
Form cos(const Form& x);
Form least(const Form& a, const Form& b);

/// The rates have the unknowns in them, and perhaps the time, which is 0 at first.
struct Equations {
  std::vector<Form> rates;
  std::vector<Form> initial;
};

KernelPointer flow_of(const Equations& equations);
Equations equations_of(const Kernel& flow);
/// The value of an unknown at a time that is not negative.
Form solution(const Kernel& flow, std::size_t index, const Form& time);
/// Of a kernel that is a solution.
const Kernel& flow_in(const Kernel& solution);

}  // namespace snapcheck::symbolic

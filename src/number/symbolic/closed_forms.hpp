#pragma once

// Differential equations that have solutions in elementary functions. Those are quick to work out,
// and show more equalities than a numerical solution does. Time begins at 0.

#include "number/symbolic/form.hpp"

namespace snapcheck::symbolic {

/// From 0 to the time. It knows polynomials times an exponential, and powers, sines and cosines of
/// what is linear.
std::optional<Form> integral_of(const Monomial& rate);

struct ClosedForm {
  Form value;
  Form lasts = 1;  ///< It is the solution until this comes to 0.
};

/// For one unknown, if its rate is linear or quadratic in it, or a power of something linear.
std::optional<ClosedForm> closed_form(const Form& rate, const Form& initial);

/// For one unknown, whether its rate is a root of something that it can only make smaller. Once
/// that is 0, it stays so.
bool drains(const Form& rate);

}  // namespace snapcheck::symbolic

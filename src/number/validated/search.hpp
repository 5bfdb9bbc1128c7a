#pragma once

// Looking for the roots of a form that varies with the time.
//
// Nothing can be said of all later times at once: the work would have no bound, and a plan seldom
// leaves a curve alone for long. So a search goes some way, and may end at a stop that is no root.

#include "number/real.hpp"
#include "number/symbolic/form.hpp"

namespace snapcheck::validated {

/// A time after `after`, with no root strictly between the two. It is the first root, or else a
/// stop. Nothing if there is no root up to `until`. `flatness` is the order of the first derivative
/// that is not 0 at `after`. Throws Undecided if it cannot get past `after`.
std::optional<Real> search(const symbolic::Form& curve, const Real& after, const Real& until,
                           std::size_t flatness);

/// The same for how long the flows in it are proved to exist.
std::optional<Real> reach_of(const symbolic::Form& curve, const Real& after, const Real& until);

/// The only root from `low` to `high`. Before it, the curve has the sign `first_sign`.
Real root_between(const symbolic::Form& curve, const Rational& low, const Rational& high,
                  int first_sign);

}  // namespace snapcheck::validated

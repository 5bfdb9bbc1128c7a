#pragma once

// The signs and the roots of forms that vary with the time. Algebra comes first, since a root that
// is written out can be shown to equal another. The rest is left to validated/search.hpp.

#include "number/real.hpp"
#include "number/symbolic/form.hpp"

namespace snapcheck::symbolic {

/// A simpler form that is 0 at the same times, after its origin and while it is defined.
Form with_same_roots(const Form& curve);

/// These two are as Curve has them.
int sign_after(const Form& curve, const Real& time);
std::optional<Real> next_stop(const Form& curve, const Real& after, const Real& until);

}  // namespace snapcheck::symbolic

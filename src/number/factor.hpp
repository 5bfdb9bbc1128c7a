#pragma once

#include "number/generator.hpp"

namespace snapcheck {

/// The monic irreducible factors of a monic polynomial without repeated roots, where the
/// generators of the basis may be used as numbers. The coefficients must use no others. Throws
/// LimitExceeded if the search would take long.
std::vector<Polynomial> factors_of(const Polynomial& polynomial, const Basis& basis);

/// The same for rational coefficients, and no generators. It gives nothing if the polynomial has
/// repeated roots, and by rare chance, less often the more `patience` it is given.
std::optional<std::vector<Polynomial>> rational_factors_of(const Polynomial& polynomial,
                                                           std::size_t patience);

}  // namespace snapcheck

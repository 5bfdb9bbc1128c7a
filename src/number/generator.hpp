#pragma once

// How exact irrational Reals are stored. Only this folder includes it.
//
// A set of generators is independent if the polynomial of each stays irreducible when the earlier
// ones may be used as numbers. Those of one Real always are, so its form is unique: it is rational,
// or 0, only if it looks so. Generators are made without regard to each other, and are made
// independent when their numbers first meet. So roots that never meet do not add to any degree.

#include <mutex>

#include "number/enclosure.hpp"
#include "number/polynomial.hpp"
#include "support/basics.hpp"

namespace snapcheck {

struct Generator;

/// Independent generators by rank, with all that their polynomials use.
using Basis = SmallVector<std::shared_ptr<const Generator>, 2>;

/// An irrational root.
struct Generator {
  Generator(Polynomial irreducible, Bounds isolating);

  std::uint64_t rank;     ///< It is higher than those of all that were made before.
  Polynomial polynomial;  ///< Monic, and its roots add up to 0.
  Bounds bounds;          ///< No other root lies between them.

  int first_sign;  ///< Of the polynomial, below the root.

  mutable std::optional<Enclosure> narrowest;  ///< So far.
  mutable std::mutex mutex;
};

struct Algebraic {
  std::shared_ptr<const Generator> generator;
  /// Its degree is above 0 and below the generator's. The coefficients use earlier generators.
  Polynomial polynomial;
  Basis basis;
};

void add_generators(Basis& basis, const Real& number);
/// Of the coefficients, which must be independent.
Basis basis_of(const Polynomial& polynomial);
std::size_t degree_of(const Basis& basis);

/// The polynomial must be as that of an Algebraic, or constant.
Real value_at(const std::shared_ptr<const Generator>& generator, Polynomial polynomial);
/// The other way. No generator of the number may be later than this one.
Polynomial in_terms_of(const Real& number, const Generator* generator);

/// Writes the numbers anew where that is needed for their generators to be independent together.
void make_independent(const SmallVector<Real*, 2>& numbers);

/// The only root strictly between `low` and `high` of a polynomial without repeated roots.
Real root_of(const Polynomial& polynomial, const Real& low, const Real& high);

}  // namespace snapcheck

#pragma once

// All engines share src/number, which rests on 64-bit integers, GMP and MPFI. This holds it against
// Boost.Multiprecision's own integers and floating point, which use none of those.

#include <optional>
#include <string>

#include "fuzz/generate/choices.hpp"

namespace snapcheck::fuzz {

struct Calculation {
  std::string result{};  ///< As snapcheck prints it. Empty if there was nothing to compare.
  std::optional<std::string> mistake{};
};

/// Of rationals, of irrational numbers, or of the roots of a polynomial.
Calculation try_calculation(Choices& choices);

}  // namespace snapcheck::fuzz

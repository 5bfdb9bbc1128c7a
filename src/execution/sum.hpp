#pragma once

#include "execution/world.hpp"

namespace snapcheck::execution {

struct Summand {
  Rational factor;  ///< Never 0.
  const Expression* expression;
  bool divides = false;  ///< The factor is divided by it, not multiplied.
};

/// An expression as a function of some fluents alone. Each summand is one of those, or a product or
/// a quotient that is not linear in them.
struct Sum {
  Rational constant{};
  SmallVector<Summand, 2> summands{};
};

/// The left side less the right, with all but the `varying` fluents at their current values. Those
/// that it has put in are added to the world's reads. Nothing if one is unknown or irrational, or
/// cancels a summand.
std::optional<Sum> difference_of(const Comparison& comparison, std::span<const Cell> varying,
                                 const Scope& scope, World& world);

}  // namespace snapcheck::execution

#pragma once

#include "fuzz/generate/generator.hpp"

namespace snapcheck::fuzz {

/// Adds to a family's other options, which it may make, a reading of hold-after, and often a time
/// step with some of the approximations that planners make. `unit` is that of its times and
/// amounts.
void choose_readings(Family& family, const Rational& unit, Choices& choices);

}  // namespace snapcheck::fuzz

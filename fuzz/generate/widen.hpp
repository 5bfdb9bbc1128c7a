#pragma once

#include "fuzz/generate/generator.hpp"

namespace snapcheck::fuzz {

/// Makes the policy's wide dimension as large as its width, with parts that decide nothing. Those
/// that do decide come last as often as first, so a validator that stops after some number of
/// parts loses them. It does nothing if that would take a feature that is not allowed.
void widen(Family& family, Choices& choices, const Policy& policy);

}  // namespace snapcheck::fuzz

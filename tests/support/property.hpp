#pragma once

// RapidCheck over the generator's choices. It shrinks the bytes, and with them the case.

#include <functional>

#include "fuzz/generate/generator.hpp"
#include "tests/support/cases.hpp"

namespace snapcheck {

/// The test fails, showing the shrunk case, unless the property is true of 1,000 seeded cases. It
/// may draw further choices of its own. RC_PARAMS sets another seed or number.
void check_cases(const std::function<bool(const Case&, fuzz::Choices&)>& property,
                 oracle::Features allowed = oracle::all_features);

/// The same for a property that draws all that it needs. `describe` says what that was.
void check_choices(const std::function<bool(fuzz::Choices&)>& property,
                   const std::function<std::string(fuzz::Choices&)>& describe, int runs = 1000);

}  // namespace snapcheck

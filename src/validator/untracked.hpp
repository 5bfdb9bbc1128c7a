#pragma once

#include "validator/blame.hpp"

namespace snapcheck::fast {

/// An instance of a constraint, other than `always` and `at end`, that reads a fluent that has had
/// a rate.
std::optional<Untracked> find_untracked(const Rates& rates, World& world);

}  // namespace snapcheck::fast

#pragma once

#include "execution/world.hpp"

namespace snapcheck::cli::val {

/// What to change so that a condition holds in the world, such as "(Set (clear a) to true)", as
/// whole lines. Nothing if it does hold.
std::string advice_on(const Condition& condition, execution::Scope scope, execution::World& world);

}  // namespace snapcheck::cli::val

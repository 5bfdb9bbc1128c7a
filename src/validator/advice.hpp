#pragma once

#include "validator/sweep.hpp"

namespace snapcheck::fast {

/// For a sweep that has failed, the flags with which the whole plan is valid, if there are any.
/// Each of them is needed, and a tolerance is the least that will do. It runs the plan again.
std::optional<std::string> advice_on(Sweep& failed);

/// For a sweep that has left a comparison open, a numeric tolerance with which there is a verdict.
std::optional<std::string> tolerance_that_settles(Sweep& undecided);

}  // namespace snapcheck::fast

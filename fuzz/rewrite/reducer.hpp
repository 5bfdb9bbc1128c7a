#pragma once

#include <functional>

#include "pddl/task.hpp"

namespace snapcheck::fuzz {

using Interesting = std::function<bool(const Case&)>;

/// Shrinks a case in place, until no single edit of any pass leaves it interesting. Each candidate
/// is well-formed, and is what its printed form reads as. The result depends on nothing else.
/// If `is_interesting` throws, the case is the smallest so far.
void reduce(Case& example, const Interesting& is_interesting);

}  // namespace snapcheck::fuzz

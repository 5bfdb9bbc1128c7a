#pragma once

#include <string>
#include <vector>

#include "pddl/task.hpp"

namespace snapcheck {

/// What in a well-formed task may leave some plans without a verdict, in words.
std::vector<std::string> caveats_of(const Task& task);

}  // namespace snapcheck

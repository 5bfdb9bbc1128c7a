#pragma once

#include "pddl/read/resolver.hpp"

namespace snapcheck {

/// Reads an `(:action ...)` or a `(:durative-action ...)`, and sorts its parts into snap actions.
Action read_action(Item section, Resolver& resolver);

}  // namespace snapcheck

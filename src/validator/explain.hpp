#pragma once

#include "pddl/explanation.hpp"
#include "validator/sweep.hpp"

namespace snapcheck::fast {

/// The sweep must have finished with a failure.
Explanation explain(Sweep& sweep);

}  // namespace snapcheck::fast

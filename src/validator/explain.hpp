#pragma once

#include "pddl/explanation.hpp"
#include "validator/sweep.hpp"

namespace snapcheck::fast {

/// The sweep must have finished with a failure.
Explanation explain(Sweep& sweep);
Explanation explain_with_hints(Sweep& sweep);

}  // namespace snapcheck::fast

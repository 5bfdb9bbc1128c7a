#pragma once

// Options that would make a difference to a failure.

#include "validator/sweep.hpp"

namespace snapcheck::fast {

/// Each as a note for the explanation. The sweep must have finished with a failure.
std::vector<std::string> advice_on(Sweep& sweep);

}  // namespace snapcheck::fast

#pragma once

#include "number/symbolic/form.hpp"

namespace snapcheck::symbolic {

/// Whether a fixed form is 0 by what its kernels are. It takes a bounded amount of work, and false
/// proves nothing.
bool is_provably_zero(const Form& form);

/// The same for a form that varies with the time, at all times.
bool is_always_zero(const Form& curve);

}  // namespace snapcheck::symbolic

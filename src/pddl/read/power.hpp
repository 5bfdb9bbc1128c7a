#pragma once

#include "pddl/formula.hpp"
#include "pddl/read/source.hpp"

namespace snapcheck {

/// `(^ base exponent)`, with a warning. If the exponent is a whole constant it becomes a product,
/// which every tool can read. `parts` counts what the file's powers have come to. Throws
/// StopReading if that passes the limit.
Expression power_of(Expression base, Expression exponent, std::string_view place,
                    std::size_t& parts, Source& source);

}  // namespace snapcheck

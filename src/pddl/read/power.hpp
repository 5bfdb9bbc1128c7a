#pragma once

#include "pddl/formula.hpp"
#include "pddl/read/source.hpp"

namespace snapcheck {

/// `(^ base exponent)` as a product, with a warning. `parts` counts what the file's powers have
/// come to. Throws StopReading if that passes the limit, or if the exponent is no whole constant.
Expression multiply_out(Expression base, const Expression& exponent, std::string_view place,
                        std::size_t& parts, Source& source);

}  // namespace snapcheck

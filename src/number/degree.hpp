#pragma once

#include "number/real.hpp"

namespace snapcheck {

/// The degree of the field that the number is written in, which is 1 for a rational. The work of
/// its arithmetic grows steeply with it.
std::size_t field_degree(const Real& number);

}  // namespace snapcheck

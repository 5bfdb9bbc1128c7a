#pragma once

#include "fuzz/traits/traits.hpp"

namespace snapcheck::fuzz {

/// The positions in aims() of those that decide the verdict on a case, in their order.
///
/// In a valid plan that is all that it has. A validator that objects to one rejects the plan, and
/// so does one that comes to another state, since a generated goal describes the state. An invalid
/// plan must be a near miss, which is valid once one part is taken out. Then it is those that are
/// left when all that its failure does not need is taken out.
///
/// None for a case that is too large to take apart quickly.
std::vector<Index> deciding_aims(const Case& example);

}  // namespace snapcheck::fuzz

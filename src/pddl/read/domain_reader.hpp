#pragma once

#include "pddl/read.hpp"
#include "pddl/read/declared_domain.hpp"

namespace snapcheck {

/// Reports every error but those of borrowed objects. If it returns, the declarations are fit to
/// check a problem against.
DeclaredDomain read_domain(Source& source, Cycles cycles, Slips slips);

}  // namespace snapcheck

#pragma once

#include "pddl/read/source.hpp"
#include "pddl/requirements.hpp"
#include "pddl/task.hpp"

namespace snapcheck {

struct DeclaredDomain {
  Domain domain;
  Requirements allowed;  ///< By its flags, or already warned about.
};

/// Reports every error. If it returns, the declarations are fit to check a problem against.
DeclaredDomain read_domain(Source& source);

}  // namespace snapcheck

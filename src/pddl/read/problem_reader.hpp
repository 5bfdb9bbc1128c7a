#pragma once

#include "pddl/read/domain_reader.hpp"

namespace snapcheck {

/// Reports every error.
Problem read_problem(const Definition& definition, const DeclaredDomain& declared, Source& source);

}  // namespace snapcheck

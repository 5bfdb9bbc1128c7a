#pragma once

#include "pddl/read/domain_reader.hpp"

namespace snapcheck {

/// Reports every error.
Problem read_problem(Source& source, const DeclaredDomain& declared);

/// Reports the errors that can be found without a domain.
void check_problem_syntax(Source& source);

}  // namespace snapcheck

#pragma once

#include "pddl/read/declared_domain.hpp"

namespace snapcheck {

struct ProblemAndPlaces {
  Problem problem;
  std::string_view goal{};         ///< The key of its section, or nothing.
  std::string_view constraints{};  ///< Likewise.
  std::string_view metric{};       ///< Likewise.
};

/// Reports every error. The domain gains the types that only the problem names or tests.
ProblemAndPlaces read_problem(Source& source, DeclaredDomain& declared);

/// Reports the errors that can be found without a domain.
void check_problem_syntax(Source& source);

}  // namespace snapcheck

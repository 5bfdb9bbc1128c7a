#pragma once

// Solving differential equations that begin at some time, and whose unknowns all depend on each
// other.

#include "number/symbolic/functions.hpp"

namespace snapcheck::symbolic {

[[noreturn]] void refuse_as_not_unique();

/// For each unknown, whether it plainly keeps its value. Throws Undecided if a rate is not smooth
/// in the unknowns at the start, since the solution may then not be unique.
std::vector<bool> at_rest(const Equations& equations, const Real& start);

struct Solution {
  std::vector<Form> values;
  Form lasts = 1;  ///< They are the solution until this comes to 0.
};

/// In closed form where one is known, and otherwise as the solution of a flow.
Solution solution_of(Equations equations, const Real& start);

}  // namespace snapcheck::symbolic

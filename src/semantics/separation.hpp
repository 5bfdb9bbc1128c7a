#pragma once

// Which pairs count for the separation. The paper has none.

#include <span>

#include "semantics/evaluate.hpp"

namespace snapcheck::reference {

/// A snap action of the plan, or an event, that has happened.
struct Past {
  Real time;
  Occurrence occurrence;
};

/// Whether two of a history must be apart, if they interfere. Those are snap actions of the plan at
/// different times, and a step's snap action with an event that it has not set off.
bool must_be_apart(std::span<const Past> history, std::size_t earlier, std::size_t later);

}  // namespace snapcheck::reference

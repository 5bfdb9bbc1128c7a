#pragma once

// Which pairs count for the separation. The paper has none.

#include <span>
#include <vector>

#include "semantics/evaluate.hpp"

namespace snapcheck::reference {

/// A snap action of the plan, or an event, that has happened.
struct Past {
  Real time;
  Occurrence occurrence;
};

/// The places of a history's snap actions. Events may be far more, and no two of them count.
std::vector<std::size_t> snaps_in(std::span<const Past> history);

/// The places before `later`, in order, that must be apart from it if they interfere. Such pairs
/// are snap actions of the plan at different times, and a step's snap action with an event that it
/// has not set off.
std::vector<std::size_t> apart_from(std::size_t later, std::span<const Past> history,
                                    std::span<const std::size_t> snaps);

}  // namespace snapcheck::reference

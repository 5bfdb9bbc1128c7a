#pragma once

// Definition 7: one happening, whether of steps, of invariants or of events.

#include <span>

#include "semantics/evaluate.hpp"

namespace snapcheck::reference {

using Actions = std::span<const SnapAction* const>;

/// Of two failures at one time, or none, the one that is reported.
std::optional<FailureKind> first_of(std::optional<FailureKind> a, std::optional<FailureKind> b);

/// Half of definition 4: whether `a` changes what `b` reads, or undoes what `b` does.
bool disturbs(const Occurrence& a, const Occurrence& b);

/// (i). A false precondition is the failure `unmet`.
std::optional<FailureKind> test_preconditions(Actions actions, FailureKind unmet,
                                              GroundState& state, const Options& options);
/// (ii)
std::optional<FailureKind> test_effects(std::span<const Occurrence> all, const Options& options);
/// (iii)
void apply(std::span<const Occurrence> all, GroundState& state);

}  // namespace snapcheck::reference

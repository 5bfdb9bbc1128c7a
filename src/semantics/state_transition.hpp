#pragma once

// Definitions 4 and 5: what makes one state follow from another.

#include "semantics/evaluate.hpp"

namespace snapcheck::reference {

using SnapActions = SmallVector<const SnapAction*, 8>;
using Occurrences = SmallVector<Occurrence, 4>;

/// Definition 4.
bool non_interfering(const Occurrence& a, const Occurrence& b);

/// Definition 5 (i).
std::optional<FailureKind> check_invariants(const SnapActions& invariants, GroundState& state,
                                            const Options& options);

/// Definition 5 (ii).
std::optional<FailureKind> check_conditions(const SnapActions& snaps, GroundState& state,
                                            const Options& options);

/// Definition 5 (iii), and that all effects are defined.
std::optional<FailureKind> check_effects(const Occurrences& all, const Options& options);

/// Definition 5 (iv).
void advance(GroundState& state, const Occurrences& all);

}  // namespace snapcheck::reference

#pragma once

// Happening sequences for a plan: definition 8, and the first half of algorithm 1.

#include "semantics/ground_plan.hpp"

namespace snapcheck::reference {

/// Definition 7. Its snap actions are those of a GroundPlan, which must outlive it.
struct Happening {
  Rational time;
  SmallVector<const SnapAction*, 4> actions;
};

using Happenings = std::vector<Happening>;

/// Algorithm 1's insert-action. The paper prints no case for an empty sequence or for a time
/// outside it; like its Isabelle listing, this is a sorted insertion.
void insert_action(Happenings& happenings, const Rational& time, const SnapAction& action);

/// Algorithm 1's simplify-plan, which puts invariants midway between time points.
Happenings simplify_plan(const GroundPlan& plan);

/// Definition 8. As in the Isabelle listing, no snap action may stand where the plan has none.
bool is_induced(const Happenings& happenings, const GroundPlan& plan);

}  // namespace snapcheck::reference

#pragma once

// The ways to plant a fault, and the faults by topic.

#include "oracle/faults/faults.hpp"
#include "pddl/walk.hpp"
#include "semantics/evaluate.hpp"
#include "semantics/induced.hpp"

namespace snapcheck::oracle {

// Each of these rewrites something, and then lets a reference judge it.
Accepts in_case(std::function<void(Case&)> rewrite);
Accepts in_ground_plan(std::function<void(reference::GroundPlan&)> rewrite);
/// For each snap action and each invariant.
Accepts in_snap_actions(std::function<void(reference::SnapAction&)> rewrite);
Accepts in_happenings(
    std::function<void(reference::Happenings&, const reference::GroundPlan&)> rewrite);
Accepts with_options(const Options& options);

/// The case's rewrite of each T in it.
template <typename T, typename Rewrite>
Accepts in_each(Rewrite rewrite) {
  return in_case([rewrite](Case& example) { for_each<T>(example, rewrite); });
}

/// Takes one operator for another, in each T.
template <typename T, typename Op>
Accepts mistaking(Op written, Op taken) {
  return in_each<T>([=](T& part) { part.op = part.op == written ? taken : part.op; });
}

std::vector<Fault> time_faults();
std::vector<Fault> interference_faults();
std::vector<Fault> condition_faults();
std::vector<Fault> effect_faults();
std::vector<Fault> step_faults();
std::vector<Fault> rule_faults();
std::vector<Fault> constraint_faults();
std::vector<Fault> preference_faults();
std::vector<Fault> continuous_faults();
std::vector<Fault> event_faults();

}  // namespace snapcheck::oracle

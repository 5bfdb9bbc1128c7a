#include "oracle/faults/checker.hpp"

#include "semantics/constraints.hpp"
#include "semantics/state_sequence.hpp"

namespace snapcheck::oracle {
namespace {

using namespace reference;
using enum Clause;

Clauses clauses_between(const Occurrence& a, const Occurrence& b) {
  Clauses met;
  for (const Change& x : a.changes) {
    met.add(updates_read, &a != &b && b.fluents_read.contains(x.fluent));
    for (const Change& y : b.changes) {
      if (&x == &y || x.fluent != y.fluent || (&a == &b && x.additive)) continue;
      if (&a == &b) {
        met.add(sets_twice);
      } else {
        met.add(x.additive != y.additive ? sets_increased
                                         : (x.additive ? increases_increased : sets_set));
      }
    }
  }
  if (&a == &b) return met;
  met.add(adds_read, !disjoint(a.adds, b.atoms_read));
  met.add(deletes_read, !disjoint(a.deletes, b.atoms_read));
  met.add(adds_deleted, !disjoint(a.adds, b.deletes));
  met.add(adds_added, !disjoint(a.adds, b.adds));
  met.add(deletes_deleted, !disjoint(a.deletes, b.deletes));
  return met;
}

bool execute(const Happening& happening, const Check& check, const GroundRules& rules,
             GroundState& state) {
  std::vector<Occurrence> all;
  for (const SnapAction* snap : happening.actions) {
    const auto is_met = [&](const GroundBound& bound) {
      return truth(bound, state, 0) == Truth::yes;
    };
    if (truth(snap->precondition, state) != Truth::yes ||
        !std::ranges::all_of(snap->bounds, is_met) || !remember(*snap, state) ||
        !all.emplace_back(occurrence(*snap, state, rules)).defined) {
      return false;
    }
    SnapAction seen = *snap;
    check.hide(seen, state);
    const Occurrence noticed = occurrence(seen, state, rules);
    all.back().atoms_read = noticed.atoms_read;
    all.back().fluents_read = noticed.fluents_read;
  }
  for (std::size_t i = 0; i < all.size(); ++i) {
    for (std::size_t j = 0; j < all.size(); ++j) {
      if (check.is_checked(i, j) && !(clauses_between(all[i], all[j]) & check.clauses).empty()) {
        return false;
      }
    }
  }
  for (const Occurrence& a : all) state.atoms -= a.deletes;
  for (const Occurrence& a : all) {
    state.atoms += a.adds;
    for (const auto& [fluent, additive, amount] : a.changes) {
      state.values[fluent] = amount + (additive ? state.values[fluent].value() : 0);
    }
  }
  return true;
}

}  // namespace

Accepts under(const Check& check) {
  return [check](const Task& task, const Plan& plan) {
    const GroundPlan ground_plan = ground(task, plan);
    if (ground_plan.has_dynamics) return judge_by_states(ground_plan, {}).valid();
    GroundState state = ground_plan.initial;
    GroundRules noticed = ground_plan.rules;
    check.hide_in_rules(noticed);
    check.derive(ground_plan.rules, state);
    Trajectory trajectory{{0, state}};
    const std::vector<Rational> times = time_points(ground_plan);
    const auto succeeds = [&](const Happening& happening) {
      if (!execute(happening, check, noticed, state)) return false;
      if (!contains(times, happening.time)) return true;
      check.derive(ground_plan.rules, state);
      if (!ground_plan.constraints.empty()) trajectory.push_back({happening.time, state});
      return true;
    };
    return ground_plan.well_formed && std::ranges::all_of(simplify_plan(ground_plan), succeeds) &&
           truth(ground_plan.goal, state) == Truth::yes &&
           prefer(ground_plan.preferred_in_goal, state) &&
           !check_constraints(ground_plan, trajectory, state);
  };
}

}  // namespace snapcheck::oracle

// Faults about which snap actions may be simultaneous.

#include "oracle/faults/planting.hpp"
#include "support/enum_set.hpp"

namespace snapcheck::oracle {
namespace {

using namespace reference;

/// The ways in which one snap action can get in the way of another, and some that are harmless.
enum class Clause : std::uint8_t {
  adds_read,
  deletes_read,
  adds_deleted,
  updates_read,
  sets_set,
  sets_increased,
  sets_twice,
  adds_added,
  deletes_deleted,
  increases_increased,
};
using enum Clause;
using Clauses = EnumSet<Clause>;
constexpr Clauses right_clauses = Clauses::first(static_cast<std::size_t>(adds_added));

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

struct Rule {
  Clauses clauses = right_clauses;
  /// Whether the snap action at the first position is checked against the one at the second.
  bool (*is_checked)(std::size_t, std::size_t) = [](std::size_t, std::size_t) { return true; };
  /// Takes from a snap action the parts whose reads are overlooked.
  void (*hide)(SnapAction&, const GroundState&) = [](SnapAction&, const GroundState&) {};
};

bool execute(const Happening& happening, const Rule& rule, GroundState& state) {
  std::vector<Occurrence> all;
  for (const SnapAction* snap : happening.actions) {
    const auto is_met = [&](const GroundBound& bound) {
      return truth(bound, state, 0) == Truth::yes;
    };
    if (truth(snap->precondition, state) != Truth::yes ||
        !std::ranges::all_of(snap->bounds, is_met) || !remember(*snap, state) ||
        !all.emplace_back(occurrence(*snap, state)).defined) {
      return false;
    }
    SnapAction seen = *snap;
    rule.hide(seen, state);
    const Occurrence noticed = occurrence(seen, state);
    all.back().atoms_read = noticed.atoms_read;
    all.back().fluents_read = noticed.fluents_read;
  }
  for (std::size_t i = 0; i < all.size(); ++i) {
    for (std::size_t j = 0; j < all.size(); ++j) {
      if (rule.is_checked(i, j) && !(clauses_between(all[i], all[j]) & rule.clauses).empty()) {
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

Accepts under(const Rule& rule) {
  return [rule](const Task& task, const Plan& plan) {
    const GroundPlan ground_plan = ground(task, plan);
    GroundState state = ground_plan.initial;
    const auto succeeds = [&](const Happening& happening) {
      return execute(happening, rule, state);
    };
    return ground_plan.well_formed && std::ranges::all_of(simplify_plan(ground_plan), succeeds) &&
           truth(ground_plan.goal, state) == Truth::yes;
  };
}

Accepts without(Clause clause) { return under({right_clauses - Clauses{clause}}); }
Accepts also(Clause clause) { return under({right_clauses | Clauses{clause}}); }

template <Connective Op>
void hide_conjuncts(SnapAction& snap, const GroundState& /*state*/) {
  std::erase_if(std::get<GroundFormula::Compound>(snap.precondition.node).operands,
                [](const GroundFormula& part) {
                  const auto* compound = std::get_if<GroundFormula::Compound>(&part.node);
                  return compound != nullptr && compound->op == Op;
                });
}

void hide_unfired(SnapAction& snap, const GroundState& state) {
  std::erase_if(snap.conditional_effects, [&](const GroundConditionalEffect& effect) {
    return truth(effect.condition, state) == Truth::no;
  });
}

}  // namespace

std::vector<Fault> interference_faults() {
  return {
      {"add-against-read-allowed", "an add does not interfere with a precondition",
       without(adds_read)},
      {"delete-against-read-allowed", "a delete does not interfere with a precondition",
       without(deletes_read)},
      {"add-against-delete-allowed", "an add does not interfere with a delete",
       without(adds_deleted)},
      {"update-against-read-allowed", "an update does not interfere with a read",
       without(updates_read)},
      {"two-assigns-allowed", "two snap actions may assign one fluent", without(sets_set)},
      {"assign-against-increase-allowed", "an assignment does not interfere with an increase",
       without(sets_increased)},
      {"double-update-allowed", "one snap action may assign a fluent and update it again",
       without(sets_twice)},
      {"two-adds-interfere", "two adds of one atom interfere", also(adds_added)},
      {"two-deletes-interfere", "two deletes of one atom interfere", also(deletes_deleted)},
      {"two-increases-interfere", "two increases of one fluent interfere",
       also(increases_increased)},
      {"interference-one-way", "a snap action is checked only against those listed after it",
       under({.is_checked = [](std::size_t i, std::size_t j) { return i <= j; }})},
      {"interference-of-neighbours", "only neighbours in the list of a time point are checked",
       under(
           {.is_checked = [](std::size_t i, std::size_t j) { return i <= j + 1 && j <= i + 1; }})},
      {"negated-reads-overlooked", "a negative precondition does not interfere",
       under({.hide = hide_conjuncts<Connective::negation>})},
      {"disjunctive-reads-overlooked", "a disjunctive precondition does not interfere",
       under({.hide = hide_conjuncts<Connective::disjunction>})},
      {"unfired-reads-overlooked", "the condition of an effect that does not fire is not read",
       under({.hide = hide_unfired})},
      {"bound-reads-overlooked", "a duration bound reads nothing",
       under({.hide = [](SnapAction& snap, const GroundState&) { snap.bounds.clear(); }})},
      {"right-side-reads-overlooked", "the right side of an update reads nothing",
       under({.hide = [](SnapAction& snap, const GroundState&) { snap.effects.updates.clear(); }})},
      {"equal-snaps-merged", "equal snap actions count once, as the paper has it",
       with_options({.equal_snaps = EqualSnaps::merged})},
  };
}

}  // namespace snapcheck::oracle

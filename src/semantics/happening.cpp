#include "semantics/happening.hpp"

namespace snapcheck::reference {
namespace {

bool contradicts_itself(const Occurrence& a) {
  return std::ranges::any_of(a.changes, [&](const Change& change) {
    return !change.additive && std::ranges::count(a.changes, change.fluent, &Change::fluent) > 1;
  });
}

}  // namespace

std::optional<FailureKind> first_of(std::optional<FailureKind> a, std::optional<FailureKind> b) {
  return a && b ? std::min(a, b) : (a ? a : b);
}

bool disturbs(const Occurrence& a, const Occurrence& b) {
  for (const Index atom : a.adds) {
    if (b.atoms_read.contains(atom) || b.deletes.contains(atom)) return true;
  }
  if (!disjoint(a.deletes, b.atoms_read)) return true;
  // Beyond the paper.
  return std::ranges::any_of(a.changes, [&](const Change& change) {
    return b.fluents_read.contains(change.fluent) ||
           (!change.additive && std::ranges::count(b.changes, change.fluent, &Change::fluent) > 0);
  });
}

std::optional<FailureKind> test_preconditions(Actions actions, FailureKind unmet,
                                              GroundState& state, const Options& options) {
  std::optional<FailureKind> failure;
  const auto demand = [&](Truth holds, FailureKind otherwise) {
    if (holds == Truth::yes) return;
    failure = first_of(failure, holds == Truth::no ? otherwise : FailureKind::undefined);
  };
  for (const SnapAction* action : actions) {
    demand(truth(action->precondition, state, options.numeric_tolerance), unmet);
    for (const GroundBound& bound : action->bounds) {
      demand(truth(bound, state, options.duration_tolerance), FailureKind::duration);
    }
    if (!remember(*action, state, options.numeric_tolerance))
      demand(Truth::no, FailureKind::undefined);
  }
  return failure;
}

std::optional<FailureKind> test_effects(std::span<const Occurrence> all, const Options& options) {
  const auto are_two = [&](const Occurrence& a, const Occurrence& b) {
    return &a != &b &&
           (options.equal_snaps == EqualSnaps::distinct || !equal_as_in_paper(*a.snap, *b.snap));
  };
  std::optional<FailureKind> failure;
  for (const Occurrence& a : all) {
    if (!a.defined) return FailureKind::undefined;
    if (contradicts_itself(a)) failure = FailureKind::interference;
    for (const Occurrence& b : all) {
      if (are_two(a, b) && disturbs(a, b)) failure = FailureKind::interference;
    }
  }
  return failure;
}

void apply(std::span<const Occurrence> all, GroundState& state) {
  Set adds;
  Set spoilt;
  for (const Occurrence& a : all) {
    state.atoms -= a.deletes;
    adds += a.adds;
    spoilt += a.spoilt;
    for (const Change& change : a.changes) {
      std::optional<Real>& fluent = state.values[change.fluent];
      if (!change.additive || !fluent) fluent = 0;
      fluent.value() += change.amount;
    }
  }
  state.atoms += adds;
  for (const Index fluent : spoilt) state.values[fluent].reset();
}

}  // namespace snapcheck::reference

#include "semantics/state_transition.hpp"

namespace snapcheck::reference {
namespace {

bool commute(const Change& a, const Change& b) {
  return a.fluent != b.fluent || (a.additive && b.additive);
}

template <typename Range, typename Relation>
bool pairwise(const Range& range, Relation holds) {
  for (std::size_t i = 0; i < range.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (!holds(range[j], range[i])) return false;
    }
  }
  return true;
}

}  // namespace

bool non_interfering(const Occurrence& a, const Occurrence& b) {
  if (!(disjoint(a.atoms_read, b.adds) && disjoint(a.atoms_read, b.deletes) &&
        disjoint(b.atoms_read, a.adds) && disjoint(b.atoms_read, a.deletes) &&
        disjoint(a.adds, b.deletes) && disjoint(b.adds, a.deletes))) {
    return false;
  }
  // Beyond the paper.
  for (const Change& change : a.changes) {
    if (b.fluents_read.contains(change.fluent)) return false;
    for (const Change& other : b.changes) {
      if (!commute(change, other)) return false;
    }
  }
  return std::ranges::none_of(
      b.changes, [&](const Change& change) { return a.fluents_read.contains(change.fluent); });
}

std::optional<FailureKind> check_invariants(const SnapActions& invariants, GroundState& state,
                                            const Options& options) {
  Truth hold = Truth::yes;
  for (const SnapAction* invariant : invariants) {
    hold = std::min(hold, truth(invariant->precondition, state, options.numeric_tolerance));
    if (!remember(*invariant, state, options.numeric_tolerance))
      hold = std::min(hold, Truth::unknown);
  }
  if (hold == Truth::yes) return std::nullopt;
  return hold == Truth::no ? FailureKind::invariant : FailureKind::undefined;
}

std::optional<FailureKind> check_conditions(const SnapActions& snaps, GroundState& state,
                                            const Options& options) {
  Truth durations = Truth::yes;
  Truth preconditions = Truth::yes;
  bool remembered_all = true;
  for (const SnapAction* snap : snaps) {
    for (const GroundBound& bound : snap->bounds) {
      durations = std::min(durations, truth(bound, state, options.duration_tolerance));
    }
    preconditions =
        std::min(preconditions, truth(snap->precondition, state, options.numeric_tolerance));
    remembered_all = remember(*snap, state, options.numeric_tolerance) && remembered_all;
  }
  if (durations == Truth::no) return FailureKind::duration;
  if (preconditions == Truth::no) return FailureKind::precondition;
  if (durations == Truth::yes && preconditions == Truth::yes && remembered_all) return std::nullopt;
  return FailureKind::undefined;
}

std::optional<FailureKind> check_effects(const Occurrences& all, const Options& options) {
  if (!std::ranges::all_of(all, &Occurrence::defined)) return FailureKind::undefined;
  const auto compatible = [&](const Occurrence& a, const Occurrence& b) {
    return non_interfering(a, b) ||
           (options.equal_snaps == EqualSnaps::merged && equal_as_in_paper(*a.snap, *b.snap));
  };
  const auto consistent = [](const Occurrence& a) { return pairwise(a.changes, commute); };
  if (pairwise(all, compatible) && std::ranges::all_of(all, consistent)) return std::nullopt;
  return FailureKind::interference;
}

void advance(GroundState& state, const Occurrences& all) {
  for (const Occurrence& a : all) state.atoms -= a.deletes;
  for (const Occurrence& a : all) state.atoms += a.adds;
  for (const Occurrence& a : all) {
    for (const auto& [fluent, additive, amount] : a.changes) {
      state.values[fluent] = additive ? state.values[fluent].value_or(0) + amount : amount;
    }
  }
  for (const Occurrence& a : all) {
    for (const Index fluent : a.spoilt) state.values[fluent].reset();
  }
}

}  // namespace snapcheck::reference

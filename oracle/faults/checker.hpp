#pragma once

// A small validator whose parts can be swapped, for the faults that no rewrite can plant.

#include "oracle/faults/planting.hpp"
#include "semantics/rules.hpp"
#include "support/enum_set.hpp"

namespace snapcheck::oracle {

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
using Clauses = EnumSet<Clause>;
inline constexpr Clauses right_clauses =
    Clauses::first(static_cast<std::size_t>(Clause::adds_added));

struct Check {
  Clauses clauses = right_clauses;
  /// Whether the snap action at the first position is checked against the one at the second.
  bool (*is_checked)(std::size_t, std::size_t) = [](std::size_t, std::size_t) { return true; };
  /// Takes from a snap action the parts whose reads are overlooked.
  void (*hide)(reference::SnapAction&, const reference::GroundState&) =
      [](reference::SnapAction&, const reference::GroundState&) {};
  /// The same for the rules, through which derived atoms are read.
  void (*hide_in_rules)(reference::GroundRules&) = [](reference::GroundRules&) {};
  /// It is given the derived atoms of the state before.
  void (*derive)(const reference::GroundRules&, reference::GroundState&) = reference::derive;
};

/// It knows no dynamics, so on a task that has some it has no fault.
Accepts under(const Check& check);

}  // namespace snapcheck::oracle

#pragma once

// The preferences and trajectory constraints of PDDL 3, as parts of the checked syntax tree.

#include <map>

#include "pddl/formula.hpp"

namespace snapcheck {

/// `(forall (variables) (preference name ...))` in an action or the goal. Each binding is an
/// instance, which is violated once however many of its parts are false.
struct Preference {
  std::string name{};  ///< Empty if it has none.
  std::vector<Variable> variables{};
  Condition at_start{};  ///< All that an instantaneous action has.
  Condition over_all{};
  Condition at_end{};  ///< All that the goal has.

  bool operator==(const Preference&) const = default;
};

enum class Modality : std::uint8_t {
  at_end,
  always,
  sometime,
  at_most_once,
  sometime_after,
  sometime_before,
  within,
  always_within,
  hold_during,
  hold_after,
};

inline constexpr Index modalities = 10;

/// How many of a constraint's `u` and `v` it uses.
constexpr Index times_in(Modality op) {
  if (op == Modality::hold_during) return 2;
  return op >= Modality::within ? 1 : 0;
}

/// Whether it uses a constraint's `q`.
constexpr bool is_binary(Modality op) {
  return op == Modality::sometime_after || op == Modality::sometime_before ||
         op == Modality::always_within;
}

/// `(forall (variables) (op u v p q))`. What the modality does not use is 0 or empty.
struct Constraint {
  Modality op = Modality::always;
  std::vector<Variable> variables{};
  Rational u{};
  Rational v{};
  Condition p{};
  Condition q{};

  bool operator==(const Constraint&) const = default;
};

/// `(forall (variables) (preference name (and parts)))` among the constraints.
struct SoftConstraint {
  std::string name{};  ///< Empty if it has none.
  std::vector<Variable> variables{};
  std::vector<Constraint> parts{};

  bool operator==(const SoftConstraint&) const = default;
};

/// A `:constraints` section. Any nesting of `and` and `forall` is read into this form.
struct Constraints {
  std::vector<Constraint> hard;
  std::vector<SoftConstraint> soft;

  bool empty() const { return hard.empty() && soft.empty(); }
  bool operator==(const Constraints&) const = default;
};

/// How many instances of preferences are violated, by name. No count is 0.
using Violations = std::map<std::string, std::int64_t>;

}  // namespace snapcheck

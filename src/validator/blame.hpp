#pragma once

#include "pddl/outcome.hpp"
#include "validator/marks.hpp"

namespace snapcheck::fast {

/// Why a step does not fit the task.
struct BadStep {
  enum class Flaw : std::uint8_t {
    unknown_action,
    argument_count,
    unknown_object,
    ill_typed,
    negative_start,
    no_duration,
    negative_duration,
  };

  Index step;
  Flaw flaw;
  Index argument = 0;
};

/// A part of the syntax tree that came out false or unknown.
struct Unmet {
  enum class Role : std::uint8_t { precondition, invariant, effect_condition, goal };
  struct Conditions {
    std::span<const Formula> parts;
    Role role;
  };

  Index event;  ///< For an invariant, the start of its step. no_index for the goal.
  Scope scope;
  std::variant<Conditions, const DurationBound*, const Update*> part;
};

/// Two touches of a cell that do not commute, and are too close or simultaneous.
struct Clash {
  Touch earlier;
  Touch later;
};

/// The first failure, with what it takes to explain it.
struct Blame {
  Failure failure;
  std::variant<BadStep, Unmet, Clash> cause;
};

}  // namespace snapcheck::fast

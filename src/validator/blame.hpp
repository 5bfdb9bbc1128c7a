#pragma once

#include "pddl/outcome.hpp"
#include "validator/marks.hpp"
#include "validator/monitor.hpp"
#include "validator/rates.hpp"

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
  enum class Role : std::uint8_t { precondition, invariant, effect_condition, preference, goal };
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

/// An instance of a trajectory constraint that does not hold.
struct Broken {
  const Constraint* constraint;
  Binding binding;
  const std::string* preference;  ///< The name of the one that it is a part of. Null if it is hard.
  Breach breach;
};

/// A ground event that is due for a second time at one time.
struct Repeat {
  Index first;  ///< The two firings, numbered as the Sweep numbers events.
  Index second;
  bool is_next_wave;  ///< So it has left its own precondition true.
};

/// Events that take turns, and are still enabled past the limit on their rounds.
struct Endless {
  Index last;  ///< Firing.
};

/// An instance of a constraint that has no meaning over a fluent that changes continuously.
struct Untracked {
  const Constraint* constraint;
  Binding binding;
  Cell fluent;
};

/// The first failure, with what it takes to explain it.
struct Blame {
  using Cause = std::variant<BadStep, Unmet, Clash, Broken, Repeat, Endless, Stall, Untracked>;

  Failure failure;
  Cause cause;
  Phase phase = Phase::at;  ///< In which it showed.
};

}  // namespace snapcheck::fast

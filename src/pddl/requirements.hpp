#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "pddl/task.hpp"
#include "support/enum_set.hpp"

namespace snapcheck {

enum class Requirement : std::uint8_t {
  typing,
  equality,
  negative_preconditions,
  disjunctive_preconditions,
  existential_preconditions,
  universal_preconditions,
  conditional_effects,
  fluents,
  durative_actions,
  duration_inequalities,
  timed_initial_literals,
  action_costs,
  derived_predicates,
  preferences,
  constraints,
  continuous_effects,
  time,
};

using Requirements = EnumSet<Requirement>;

/// Such as ":typing".
std::string_view flag_of(Requirement requirement);

/// What a flag allows, with all that it implies. Nothing for a flag that PDDL does not have.
std::optional<Requirements> allowed_by(std::string_view flag);

/// The flags that a task needs.
Requirements requirements_of(const Task& task);

}  // namespace snapcheck

#pragma once

#include <bitset>
#include <cstdint>
#include <optional>
#include <string_view>

#include "pddl/task.hpp"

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
};

class Requirements {
 public:
  static constexpr std::size_t kinds = 12;

  Requirements() = default;
  Requirements(std::initializer_list<Requirement> requirements) {
    for (const Requirement requirement : requirements) add(requirement);
  }

  void add(Requirement requirement) { bits_.set(static_cast<std::size_t>(requirement)); }
  void add(Requirements others) { bits_ |= others.bits_; }
  bool has(Requirement requirement) const { return bits_[static_cast<std::size_t>(requirement)]; }

 private:
  std::bitset<kinds> bits_;
};

/// Such as ":typing".
std::string_view flag_of(Requirement requirement);

/// What a flag allows, with all that it implies. Nothing for a flag that PDDL does not have.
std::optional<Requirements> allowed_by(std::string_view flag);

/// The flags that a task needs.
Requirements requirements_of(const Task& task);

}  // namespace snapcheck

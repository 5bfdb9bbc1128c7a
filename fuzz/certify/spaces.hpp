#pragma once

#include <string>
#include <vector>

#include "fuzz/campaign/summary.hpp"

namespace snapcheck::fuzz {

/// What a space of small cases is made of. Each part is PDDL; "" is none.
struct Alphabet {
  using Parts = std::vector<std::string_view>;

  std::string_view name;
  Index steps;
  Parts start_conditions;
  Parts start_effects;
  Parts invariants;
  Parts end_conditions;
  Parts end_effects;
  Parts initial_states;
  Parts rules{""};        ///< For the derived predicates (d) and (e); or processes and events.
  Parts constraints{""};  ///< Of the problem.
  Parts rates{""};        ///< Continuous effects of a step.
};

const std::vector<Alphabet>& full_alphabets();
const std::vector<Alphabet>& quick_alphabets();

/// Every case of some durative steps, each of any action that the alphabet makes, in any ordering
/// of their starts and ends, from any of the initial states, under any of the rules and
/// constraints. There is no goal, since the engines are compared on the last state.
class Space {
 public:
  explicit Space(const Alphabet& alphabet);

  /// As counted by making the parts.
  Count size() const;
  /// Its description, and its size by a closed form that does not use the parts made.
  const SpaceRow& row() const { return row_; }

  /// Writes a case's steps into `plan`, and returns its task, which has all of the actions.
  const Task& at(Count number, Plan& plan) const;
  /// The same case with only the actions that it uses.
  Case case_at(Count number) const;

 private:
  std::vector<Task> tasks_;  ///< One for each initial state, set of rules and constraint.
  std::vector<Plan> orderings_;
  SpaceRow row_;
};

/// Each way to give the starts and ends of some steps the times 0 to k, using every one of them.
std::vector<Plan> orderings_of(Index steps);

/// In how many ways `intervals` intervals, which may be points, can lie on a line.
Count count_orderings(Index intervals);

}  // namespace snapcheck::fuzz

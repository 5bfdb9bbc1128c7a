#pragma once

#include "pddl/walk.hpp"

namespace snapcheck::execution {

/// For each predicate and each function, whether an effect or a timed literal writes it. One that
/// none writes, and that is not derived, is static.
struct Changeable {
  std::vector<bool> predicates;
  std::vector<bool> functions;
};

inline Changeable changeable_in(const Task& task) {
  Changeable found{std::vector<bool>(task.domain.predicates.size()),
                   std::vector<bool>(task.domain.functions.size())};
  const auto note = [&](const Effects& effects) {
    for (const Atom& atom : effects.adds) found.predicates[atom.symbol] = true;
    for (const Atom& atom : effects.deletes) found.predicates[atom.symbol] = true;
    for (const Update& update : effects.updates) found.functions[update.fluent.symbol] = true;
  };
  for_each<Effects>(task.domain.actions, note);
  for_each<Effects>(task.problem.timed_literals, note);
  return found;
}

}  // namespace snapcheck::execution

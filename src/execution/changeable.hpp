#pragma once

#include "pddl/walk.hpp"

namespace snapcheck::execution {

/// For each predicate and each function, whether an effect, continuous or not, or a timed literal
/// writes it. One that none writes, and that is not derived, is static.
struct Changeable {
  std::vector<bool> predicates;
  std::vector<bool> functions;
};

/// For each function, whether a continuous effect names it.
inline std::vector<bool> continuous_functions(const Domain& domain) {
  std::vector<bool> found(domain.functions.size());
  for (const std::vector<Action>* all : {&domain.actions, &domain.processes}) {
    for (const Action& action : *all) {
      for (const ContinuousEffect& effect : action.continuous_effects)
        found[effect.fluent.symbol] = true;
    }
  }
  return found;
}

inline Changeable changeable_in(const Task& task) {
  Changeable found{std::vector<bool>(task.domain.predicates.size()),
                   continuous_functions(task.domain)};
  const auto note = [&](const Effects& effects) {
    for (const Atom& atom : effects.adds) found.predicates[atom.symbol] = true;
    for (const Atom& atom : effects.deletes) found.predicates[atom.symbol] = true;
    for (const Update& update : effects.updates) found.functions[update.fluent.symbol] = true;
  };
  for_each<Effects>(task.domain.actions, note);
  for_each<Effects>(task.domain.events, note);
  for_each<Effects>(task.problem.timed_literals, note);
  return found;
}

/// The functions whose rates may depend on their own values, even indirectly.
std::vector<Index> functions_with_feedback(const Domain& domain);

}  // namespace snapcheck::execution

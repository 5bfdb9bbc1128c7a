#include "fuzz/rewrite/parts.hpp"

namespace snapcheck::fuzz {

Formula placeholder(Task& task) {
  const std::string name = "placeholder";
  std::vector<Signature>& predicates = task.domain.predicates;
  const auto found = std::ranges::find(predicates, name, &Signature::name);
  const Atom atom{static_cast<Index>(found - predicates.begin())};
  if (found == predicates.end()) {
    predicates.push_back({name});
    task.problem.initial.atoms.push_back(atom);
  }
  return {atom};
}

void drop_conjuncts(Task& task, Condition& condition, const Goes& goes) {
  for (Formula& part : condition) {
    if (goes(part)) part = placeholder(task);
  }
}

void drop_conjuncts(Task& task, const Goes& goes) {
  drop_conjuncts(task, task.problem.goal, goes);
  for (Action& action : task.domain.actions) {
    for (Condition* each : conditions_of(action)) drop_conjuncts(task, *each, goes);
    for_each<ConditionalEffect>(
        action, [&](ConditionalEffect& effect) { drop_conjuncts(task, effect.condition, goes); });
  }
  for (Rule& rule : task.domain.rules) drop_conjuncts(task, rule.body, goes);
}

}  // namespace snapcheck::fuzz

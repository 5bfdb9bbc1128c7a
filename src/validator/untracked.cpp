#include "validator/untracked.hpp"

namespace snapcheck::fast {

std::optional<Untracked> find_untracked(const Rates& rates, World& world) {
  std::optional<Untracked> found;
  Scope scope;
  const auto look_at = [&](const Constraint& constraint) {
    if (found || constraint.op == Modality::always || constraint.op == Modality::at_end) return;
    world.ranges().for_each(constraint.variables, scope.binding, [&] {
      if (found) return;
      world.reads().clear();
      world.test(constraint.p, scope);
      world.test(constraint.q, scope);
      world.read_through_rules();
      const auto cell =
          std::ranges::find_if(world.reads(), [&](Cell each) { return rates.was_driven(each); });
      if (cell != world.reads().end()) found = {&constraint, scope.binding, *cell};
    });
  };
  const Task& task = world.task();
  for (const Constraints* section : {&task.domain.constraints, &task.problem.constraints}) {
    std::ranges::for_each(section->hard, look_at);
    for (const SoftConstraint& soft : section->soft) {
      world.ranges().for_each(soft.variables, scope.binding,
                              [&] { std::ranges::for_each(soft.parts, look_at); });
    }
  }
  return found;
}

}  // namespace snapcheck::fast

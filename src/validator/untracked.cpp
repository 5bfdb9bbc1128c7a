#include "validator/untracked.hpp"

#include "execution/footprints.hpp"
#include "pddl/strata.hpp"

namespace snapcheck::fast {

std::optional<Untracked> find_untracked(const Rates& rates, World& world) {
  const Task& task = world.task();
  const std::vector<bool> is_derived = derived_predicates(task.domain);
  const std::vector<bool> is_continuous = execution::continuous_functions(task.domain);
  execution::Footprints footprints(task, {std::vector<bool>(is_derived.size()), is_continuous});
  const auto could_be_untracked = [&](const Constraint& constraint) {
    bool could = false;
    for_each<Atom>(constraint, [&](const Atom& atom) { could = could || is_derived[atom.symbol]; });
    for_each<Fluent>(constraint,
                     [&](const Fluent& fluent) { could = could || is_continuous[fluent.symbol]; });
    return could && constraint.op != Modality::always && constraint.op != Modality::at_end;
  };
  std::optional<Untracked> found;
  Scope scope{.reads_all = true};
  const auto look_at = [&](const Constraint& constraint) {
    if (found || !could_be_untracked(constraint)) return;
    world.ranges().for_each(constraint.variables, scope.binding, [&] {
      if (found) return;
      world.reads().clear();
      world.test(constraint.p, scope);
      world.test(constraint.q, scope);
      footprints.extend_reads(world);
      const auto cell =
          std::ranges::find_if(world.reads(), [&](Cell each) { return rates.was_driven(each); });
      if (cell != world.reads().end()) found = {&constraint, scope.binding, *cell};
    });
  };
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

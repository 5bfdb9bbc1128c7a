#include "semantics/typing.hpp"

#include "semantics/set.hpp"

namespace snapcheck::reference {
namespace {

/// The type and all that are above it.
Set ancestors(Index type, const Domain& domain) {
  Set found;
  SmallVector<Index, 8> pending{type, object_type};
  while (!pending.empty()) {
    const Index next = pending.back();
    pending.pop_back();
    if (found.contains(next)) continue;
    found.insert(next);
    append(pending, domain.types[next].parents);
  }
  return found;
}

}  // namespace

bool fits(const Object& object, const Type& wanted, const Domain& domain) {
  return std::ranges::any_of(object.types, [&](const Type& type) {
    return std::ranges::all_of(type, [&](Index alternative) {
      const Set above = ancestors(alternative, domain);
      return std::ranges::any_of(wanted, [&](Index other) { return above.contains(other); });
    });
  });
}

bool is_well_formed(const Step& step, const Task& task) {
  if (step.action >= task.domain.actions.size()) return false;
  const Action& action = task.domain.actions[step.action];
  const auto is_fitting_object = [&](Index object, const Variable& parameter) {
    return object < task.problem.objects.size() &&
           fits(task.problem.objects[object], parameter.type, task.domain);
  };
  return std::ranges::equal(step.arguments, action.parameters, is_fitting_object) &&
         step.start >= 0 && (!action.durative || (step.duration && *step.duration >= 0));
}

}  // namespace snapcheck::reference

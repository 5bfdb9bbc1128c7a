#include "execution/ranges.hpp"

#include "pddl/walk.hpp"
#include "support/limits.hpp"

namespace snapcheck::execution {
namespace {

/// To try this many takes about as long as to find those that match.
constexpr double few_bindings = 64;

}  // namespace

Joins& Ranges::joins() {
  if (!joins_) joins_ = std::make_shared<Joins>(*task_, plan_);
  return *joins_;
}

bool Ranges::may_join(const Join& join) {
  // Each variable becomes a level of recursion.
  if (plan_ == nullptr || join.variables.size() > limits::nesting) return false;
  double bindings = 1;
  const auto multiply = [&](const Variable& each) {
    bindings *= static_cast<double>(std::max<std::size_t>(of(each.type).size(), 1));
  };
  std::ranges::for_each(join.variables, multiply);
  snapcheck::for_each<Variable>(join.condition, multiply);
  return bindings > few_bindings;
}

std::optional<std::vector<Binding>> Ranges::matches(const Join& join, const Binding& binding) {
  if (!may_join(join)) return std::nullopt;
  const std::vector<Level> levels = joins().levels_of(join, *this);
  if (std::ranges::none_of(levels, [](const Level& level) { return level.guards.has_value(); }))
    return std::nullopt;
  ++joined_;
  return joins().matches(levels, binding);
}

}  // namespace snapcheck::execution

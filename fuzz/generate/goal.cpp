#include "fuzz/generate/goal.hpp"

#include "fuzz/generate/author.hpp"
#include "fuzz/generate/simulation.hpp"

namespace snapcheck::fuzz {
namespace {

constexpr std::size_t most_goals = 40;

/// An ill-typed step makes ill-typed atoms, which no goal may name.
template <typename Application>
bool is_well_typed(const Application& ground, const std::vector<Signature>& signatures,
                   execution::World& world) {
  return std::ranges::equal(ground.arguments, signatures[ground.symbol].parameters,
                            [&](Term term, const Variable& parameter) {
                              return world.ranges().fits(term.index, parameter.type);
                            });
}

/// Gives cells to a few atoms of each rule, also to some that only the predicate's types allow.
void meet_derived_atoms(execution::World& world, Choices& choices) {
  const Domain& domain = world.task().domain;
  for (std::size_t i = 0; i < std::min(3 * domain.rules.size(), most_goals / 2); ++i) {
    Atom atom{domain.rules[i % domain.rules.size()].predicate};
    const std::vector<Variable>& parameters = domain.predicates[atom.symbol].parameters;
    for (const Variable& parameter : parameters) {
      const std::span<const Index> objects = world.ranges().of(parameter.type);
      if (!objects.empty()) atom.arguments.push_back(Term::object(choices.among(objects)));
    }
    if (atom.arguments.size() == parameters.size()) world.cell(atom, {});
  }
}

}  // namespace

std::optional<Formula> description_of(execution::Cell cell, execution::World& world,
                                      const Policy& policy) {
  const Domain& domain = world.task().domain;
  if (world.is_fluent(cell)) {
    Fluent fluent = world.fluent(cell);
    if (!world.is_set(cell) || !policy.allows(Feature::numeric_fluents) ||
        !is_well_typed(fluent, domain.functions, world)) {
      return std::nullopt;
    }
    return Formula{Comparison{
        Comparator::equal, {std::move(fluent)}, literal_for(world.value(cell).rational())}};
  }
  Atom atom = world.atom(cell);
  if (!is_well_typed(atom, domain.predicates, world) || world.truth(cell).is_unknown()) {
    return std::nullopt;
  }
  if (world.truth(cell).surely) return Formula{std::move(atom)};
  return policy.allows(Feature::negation) ? std::optional(negated({std::move(atom)}))
                                          : std::nullopt;
}

void derive_goal(Case& example, Choices& choices, const Policy& policy) {
  Condition& goal = example.task.problem.goal;
  goal.clear();
  Simulation simulation(example.task, example.plan);
  execution::World& world = simulation.world();
  SmallVector<bool, 64> is_written;
  const Index initial_cells = world.cells();
  while (simulation.next()) {
    for (const execution::Event& event : simulation.now()) simulation.take(event);
    is_written.resize(world.cells(), false);
    for (const Simulation::Touch& touch : simulation.touches()) is_written[touch.cell] = true;
    simulation.apply();
  }
  meet_derived_atoms(world, choices);
  is_written.resize(world.cells(), false);

  // A goal that says little lets plans that differ from this one be valid too.
  const Index percent = choices.chance(20) ? 30 : 100;
  goal.reserve(std::min<std::size_t>(world.cells(), 12));
  for (execution::Cell cell = world.cells(); cell-- > 0 && goal.size() < most_goals;) {
    if (world.is_signal(cell)) continue;
    const bool is_in_play = is_written[cell] || cell >= initial_cells;
    if (!choices.chance(is_in_play ? percent : (initial_cells < 8 ? 50 : 15))) continue;
    if (std::optional<Formula> formula = description_of(cell, world, policy)) {
      goal.push_back(std::move(*formula));
    }
  }
  if (policy.objects > 0 && choices.chance(30)) {
    execution::Scope scope;
    if (auto formula = Author(world, nullptr, choices, policy).true_formula(scope)) {
      conjoin(goal, std::move(*formula));
    }
  }
}

}  // namespace snapcheck::fuzz

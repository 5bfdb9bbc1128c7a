#include "fuzz/generate/goal.hpp"

#include "api/judge.hpp"
#include "execution/changeable.hpp"
#include "fuzz/generate/author.hpp"
#include "fuzz/generate/chart.hpp"
#include "fuzz/generate/simulation.hpp"

namespace snapcheck::fuzz {
namespace {

constexpr std::size_t most_goals = 60;
/// Conditions must be able to compute with each value, well within the limits.
constexpr std::size_t most_bits = 340;

/// An ill-typed step makes ill-typed atoms, which no goal may name.
template <typename Application>
bool is_well_typed(const Application& ground, const std::vector<Signature>& signatures,
                   execution::World& world) {
  return std::ranges::equal(ground.arguments, signatures[ground.symbol].parameters,
                            [&](Term term, const Variable& parameter) {
                              return world.ranges().fits(term.index, parameter.type);
                            });
}

/// Gives a cell to some atom that the predicate's types allow.
void meet_some_atom(Index predicate, execution::World& world, Choices& choices) {
  Atom atom{predicate};
  for (const Variable& parameter : world.task().domain.predicates[predicate].parameters) {
    const std::span<const Index> objects = world.ranges().of(parameter.type);
    if (objects.empty()) return;
    atom.arguments.push_back(Term::object(choices.among(objects)));
  }
  world.cell(atom, {});
}

void meet_derived_atoms(execution::World& world, Choices& choices) {
  const std::vector<Rule>& rules = world.task().domain.rules;
  for (std::size_t i = 0; i < std::min<std::size_t>(3 * rules.size(), 20); ++i)
    meet_some_atom(rules[i % rules.size()].predicate, world, choices);
}

/// Says what a cell is now, if the policy allows that.
void describe(execution::Cell cell, execution::World& world, Condition& goal, Choices& choices,
              const Policy& policy) {
  const Domain& domain = world.task().domain;
  if (!world.is_fluent(cell)) {
    Atom atom = world.atom(cell);
    const execution::Kleene truth = world.truth(cell);
    if (!is_well_typed(atom, domain.predicates, world) || truth.is_unknown()) return;
    if (truth.surely) return goal.push_back({std::move(atom)});
    if (policy.allows(Feature::negation)) goal.push_back(negated({std::move(atom)}));
    return;
  }
  const Fluent fluent = world.fluent(cell);
  if (!world.is_set(cell) || !policy.allows(Feature::numeric_fluents) ||
      !is_well_typed(fluent, domain.functions, world) || world.value(cell).bits() > most_bits)
    return;
  const auto demand = [&](Comparator op, const Rational& bound) {
    goal.push_back({Comparison{op, {fluent}, literal_for(bound)}});
  };
  const Rational value = rational_near(world.value(cell));
  if (world.value(cell).is_rational() && (!domain.has_dynamics() || choices.chance(60)))
    return demand(Comparator::equal, value);
  demand(Comparator::greater, value - (policy.unit / 20));
  demand(Comparator::less, value + (policy.unit / 20));
}

/// `is_in_play` is whether a validator could have a cell wrong.
template <typename IsInPlay>
void describe_state(execution::World& world, IsInPlay is_in_play, Case& example, Choices& choices,
                    const Policy& policy) {
  Condition& goal = example.task.problem.goal;
  const Index of_others = world.cells() < 12 ? 50 : 15;
  meet_derived_atoms(world, choices);
  // A goal that says little lets plans that differ from this one be valid too.
  const Index percent = choices.chance(15) ? 30 : 100;
  goal.reserve(std::min<std::size_t>(world.cells(), 12));
  for (execution::Cell cell = world.cells(); cell-- > 0 && goal.size() < most_goals;) {
    if (!world.is_signal(cell) &&
        choices.chance(world.is_derived(cell) || is_in_play(cell) ? percent : of_others))
      describe(cell, world, goal, choices, policy);
  }
  if (policy.objects > 0 && choices.chance(30)) {
    execution::Scope scope;
    if (auto formula = Author(world, nullptr, choices, policy).true_formula(scope))
      conjoin(goal, std::move(*formula));
  }
}

void describe_discrete_end(Case& example, Choices& choices, const Policy& policy) {
  Simulation simulation(example.task, example.plan);
  execution::World& world = simulation.world();
  SmallVector<bool, 64> is_touched(world.cells(), false);
  while (simulation.next()) {
    for (const execution::Event& event : simulation.now()) simulation.take(event);
    is_touched.resize(world.cells(), true);
    for (const Simulation::Touch& touch : simulation.touches()) is_touched[touch.cell] = true;
    simulation.apply();
  }
  const auto is_in_play = [&](execution::Cell cell) {
    return cell >= is_touched.size() || is_touched[cell];
  };
  describe_state(world, is_in_play, example, choices, policy);
}

void describe_end_of_dynamics(Case& example, Choices& choices, const Policy& policy) {
  const Task& task = example.task;
  if (!check_pace(task, example.plan)) return;
  const ReachedState last = judge_with_state(task, example.plan).last_state;
  const execution::Changeable changeable = execution::changeable_in(task);
  execution::World world(task);
  for (const Atom& atom : task.problem.initial.atoms) world.set(world.cell(atom, {}), false);
  for (const Atom& atom : last.atoms) world.set(world.cell(atom, {}), true);
  for (const auto& [fluent, value] : last.values) world.assign(world.cell(fluent, {}), value);
  // An instance of an event that must not fire shows in an atom that stays false.
  for (Index symbol = 0; symbol < task.domain.predicates.size(); ++symbol) {
    for (Index tries = 0; changeable.predicates[symbol] && tries < 3; ++tries)
      meet_some_atom(symbol, world, choices);
  }
  const auto is_in_play = [&](execution::Cell cell) -> bool {
    return (world.is_fluent(cell) ? changeable.functions
                                  : changeable.predicates)[world.symbol(cell)];
  };
  describe_state(world, is_in_play, example, choices, policy);
}

}  // namespace

void derive_goal(Case& example, Choices& choices, const Policy& policy) {
  example.task.problem.goal.clear();
  (example.task.domain.has_dynamics() ? describe_end_of_dynamics : describe_discrete_end)(
      example, choices, policy);
}

}  // namespace snapcheck::fuzz

// Breadth-first search over ground instantaneous actions. The validator gives the successors.

#include <set>

#include "api/judge.hpp"
#include "pddl/print.hpp"
#include "pddl/type_order.hpp"
#include "tests/faulty/faulty.hpp"

namespace snapcheck::faulty {
namespace {

// Counts and not times, so that an answer repeats.
constexpr std::size_t most_ground_actions = 5000;
constexpr std::size_t most_successors = 3000;

struct GroundAction {
  Step step;
  std::vector<Atom> needs{};  ///< Some of its precondition, to spare most calls of the validator.
};

struct Node {
  State state;
  Plan plan;
};

/// Nothing if there are too many.
std::optional<std::vector<GroundAction>> ground(const Task& task) {
  const TypeOrder types(task.domain.types);
  std::vector<GroundAction> result;
  for (Index i = 0; i < task.domain.actions.size(); ++i) {
    const Action& action = task.domain.actions[i];
    std::vector<Binding> bindings(1);
    for (const Variable& parameter : action.parameters) {
      for (const Binding& shorter : std::exchange(bindings, {})) {
        for (Index object = 0; object < task.problem.objects.size(); ++object) {
          if (!types.fits(task.problem.objects[object], parameter.type)) continue;
          bindings.emplace_back(shorter).push_back(object);
        }
        if (result.size() + bindings.size() > most_ground_actions) return std::nullopt;
      }
    }
    for (const Binding& binding : bindings) {
      GroundAction& each = result.emplace_back(GroundAction{{i, binding, 1}});
      for (const Formula& part : action.start.precondition) {
        if (is<Atom>(part)) each.needs.push_back(std::get<Atom>(part.node));
      }
      for_each<Term>(each.needs, [&](Term& term) {
        if (term.is_variable()) term = Term::object(binding[term.index]);
      });
    }
  }
  return result;
}

std::set<Index> functions_read_by(const Task& task) {
  std::set<Index> read;
  for_each<Expression>(task, [&](const Expression& each) {
    if (is<Fluent>(each)) read.insert(std::get<Fluent>(each.node).symbol);
  });
  return read;
}

State state_of(ReachedState reached) {
  sort(reached);
  State state{std::move(reached.atoms), {}};
  for (const auto& [fluent, value] : reached.values) {
    state.values.push_back({fluent, value.rational()});
  }
  return state;
}

/// States that differ only in values that nothing reads, such as a cost, count as one.
std::string key_of(const State& state, const std::set<Index>& read, const Task& task) {
  std::string key;
  for (const Atom& atom : state.atoms) key += print(atom, task);
  for (const auto& [fluent, value] : state.values)
    key += print(fluent, task) + (read.contains(fluent.symbol) ? value.str() : "");
  return key;
}

/// A plan, or the reply that stands for none.
std::variant<Plan, Reply> search(Task task) {
  task.problem.metric.reset();
  Outcome first = judge_with_state(task, {});
  if (first.valid()) return Plan{};
  const auto actions = ground(task);
  if (!actions) return Reply::gave_up;
  const std::set<Index> read = functions_read_by(task);
  std::vector<Node> nodes{{state_of(std::move(first.last_state)), {}}};
  std::set<std::string> seen{key_of(nodes.front().state, read, task)};
  const auto holds = [&](const Atom& atom) {
    return std::binary_search(task.problem.initial.atoms.begin(), task.problem.initial.atoms.end(),
                              atom);
  };
  for (std::size_t next = 0, successors = 0; next < nodes.size(); ++next) {
    task.problem.initial = std::move(nodes[next].state);
    for (const auto& [step, needs] : *actions) {
      if (!std::ranges::all_of(needs, holds)) continue;
      if (++successors > most_successors) return Reply::gave_up;
      Outcome outcome = judge_with_state(task, {{step}});
      // Only the goal fails at no time.
      if (outcome.failure && outcome.failure->time) continue;
      State state = state_of(std::move(outcome.last_state));
      if (!seen.insert(key_of(state, read, task)).second) continue;
      Plan plan = nodes[next].plan;
      plan.steps.push_back({step.action, step.arguments, count_of(plan.steps) + 1});
      if (outcome.valid()) return plan;
      nodes.push_back({std::move(state), std::move(plan)});
    }
  }
  return Reply::unsolvable;
}

}  // namespace

Answer solve(const Task& task, std::span<const Fault> faults) {
  if (std::ranges::any_of(task.domain.actions, &Action::durative) ||
      !task.problem.timed_literals.empty() || task.domain.is_autonomous() ||
      !task.domain.rules.empty() || has<Constraint>(task)) {
    return {Reply::none, "only classical and numeric problems are supported"};
  }
  std::variant<Plan, Reply> found = search(task);
  Plan* plan = std::get_if<Plan>(&found);
  if (plan == nullptr) return {std::get<Reply>(found)};
  // The search left out the metric, which may have no value at the end of this plan.
  if (!judge(task, *plan).valid()) return {Reply::gave_up};
  run_stage<Garble>(faults, *plan);
  return {Reply::plan, print_plan(task, *plan)};
}

}  // namespace snapcheck::faulty

#include "fuzz/generate/costs.hpp"

#include "fuzz/generate/vocabulary.hpp"

namespace snapcheck::fuzz {

void add_action_costs(Task& task, Choices& choices) {
  if (!task.domain.functions.empty() || task.problem.metric) return;
  const auto some_cost = [&] { return choices.one_of<Rational>({1, 0, 2, 3, 10, 1000}); };
  const Fluent price = new_fluent("price", 1, 0, task);
  for (FluentValue& each : task.problem.initial.values) each.value = some_cost();
  const Fluent total{count_of(task.domain.functions)};
  task.domain.functions.push_back({std::string(oracle::total_cost)});
  task.problem.initial.values.push_back({total, 0});
  task.problem.metric = {true, {total}};
  for (Action& action : task.domain.actions) {
    if (choices.chance(20)) continue;
    const bool depends = !action.parameters.empty() && choices.chance(50);
    action.start.effects.updates.push_back(
        {Assignment::increase, total, depends ? Expression{price} : Expression{some_cost()}});
  }
}

}  // namespace snapcheck::fuzz

#include "fuzz/generate/wander.hpp"

#include "api/judge.hpp"
#include "fuzz/generate/simulation.hpp"
#include "oracle/case/language.hpp"
#include "pddl/walk.hpp"

namespace snapcheck::fuzz {
namespace {

constexpr Index most_actions_tried = 40;
constexpr Index most_objects_tried = 5000;

/// Binds an action's parameters from left to right, and tests each part of the precondition as soon
/// as it has all of its own.
class ArgumentSearch {
 public:
  ArgumentSearch(const Action& action, execution::World& world, Choices& choices)
      : action_(&action), world_(&world), choices_(&choices), due_(action.parameters.size() + 1) {
    scope_.binding.resize(action.parameters.size());
    for (const Formula& part : action.start.precondition) {
      Index bound = 0;
      for_each<Term>(part, [&](Term term) {
        if (term.is_variable() && term.index < action.parameters.size())
          bound = std::max<Index>(bound, term.index + 1);
      });
      due_[bound].push_back(&part);
    }
  }

  std::optional<Binding> find() {
    return binds_from(0) ? std::optional(scope_.binding) : std::nullopt;
  }

 private:
  bool binds_from(Index position) {
    world_->reads().clear();
    const auto holds = [&](const Formula* part) { return world_->test(*part, scope_).surely; };
    if (!std::ranges::all_of(due_[position], holds)) return false;
    if (position == action_->parameters.size()) return true;
    const std::span<const Index> objects = world_->ranges().of(action_->parameters[position].type);
    const Index first = choices_->below(objects.size());
    for (std::size_t i = 0; i < objects.size() && ++tried_ < most_objects_tried; ++i) {
      scope_.binding[position] = objects[(first + i) % objects.size()];
      if (binds_from(position + 1)) return true;
    }
    return false;
  }

  const Action* action_;
  execution::World* world_;
  Choices* choices_;
  std::vector<std::vector<const Formula*>> due_;  ///< By how many parameters they need.
  execution::Scope scope_;
  Index tried_ = 0;
};

/// In a temporal task, now and then while the step before still runs.
Rational next_start(const Task& task, const Plan& plan, Choices& choices) {
  Rational end = 0;
  for (const Step& step : plan.steps) end = std::max(end, step.end());
  if (!oracle::is_temporal(task)) return end + 1;
  const bool overlaps = !plan.steps.empty() && choices.chance(30);
  return (overlaps ? plan.steps.back().start : end) + Rational(1, 4);
}

Rational some_duration(const Action& action, const Binding& arguments, execution::World& world,
                       Choices& choices) {
  if (action.start.bounds.empty()) return 1;
  const std::optional<Real> bound =
      world.evaluate(choices.among(action.start.bounds).value, {arguments});
  return bound && bound->is_rational() ? bound->rational() : 1;
}

bool add_step(const Task& task, Plan& plan, Choices& choices) {
  const Rational start = next_start(task, plan, choices);
  const Plan before = plan;
  Simulation simulation(task, before);
  simulation.run_until(start);
  const std::vector<Action>& actions = task.domain.actions;
  const Index first = choices.below(actions.size());
  for (Index i = 0; i < std::min(2 * count_of(actions), most_actions_tried); ++i) {
    const Index number = (first + i) % count_of(actions);
    const Action& action = actions[number];
    const std::optional<Binding> arguments =
        ArgumentSearch(action, simulation.world(), choices).find();
    if (!arguments) continue;
    Step& step = plan.steps.emplace_back(Step{number, *arguments, start});
    if (action.durative)
      step.duration = some_duration(action, *arguments, simulation.world(), choices);
    if (judge(task, plan).valid()) return true;
    plan.steps.pop_back();
  }
  return false;
}

}  // namespace

void wander(Case& example, Index steps, Choices& choices) {
  Task task = example.task;
  task.problem.goal.clear();
  task.domain.constraints.hard.clear();
  task.problem.constraints.hard.clear();
  while (steps > 0 && add_step(task, example.plan, choices)) --steps;
}

}  // namespace snapcheck::fuzz

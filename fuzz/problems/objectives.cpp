// What a plan is measured by, beyond its goal.

#include "fuzz/problems/scribe.hpp"

namespace snapcheck::fuzz {
namespace {

/// The twin of an action needs less and costs more, which tempts a planner that counts steps.
void add_action_costs(Draft& draft) {
  const Fluent total = draft.add_number(oracle::total_cost, 0);
  const Index actions = count_of(draft.domain().actions);
  Action twin = draft.action(draft.steps()[draft.any_step()].action);
  twin.name = "splurge";
  // Without its preconditions, a move would go from anywhere to anywhere.
  if (twin.start.effects.deletes.empty()) twin.start.precondition.clear();
  draft.domain().actions.push_back(std::move(twin));
  for (Index action = 0; action <= actions; ++action) {
    const Rational cost = action == actions ? 6 * count_of(draft.steps()) : draft.choices.below(6);
    Expression value{cost};
    if (draft.choices.chance(25)) value = {draft.add_number("price", cost)};
    draft.snap_of(action, Moment::end)
        .effects.updates.push_back({Assignment::increase, total, value});
  }
  draft.problem.task.problem.metric = {true, {total}};
}

bool add_metric(Draft& draft) {
  std::optional<Metric>& metric = draft.problem.task.problem.metric;
  if (draft.is_temporal() && draft.choices.chance(70)) {
    metric = {true, {TotalTime{}}};
  } else if (draft.choices.chance(75)) {
    add_action_costs(draft);
  } else if (const std::optional<Expression> value = Scribe(draft).expression(1)) {
    metric = {draft.choices.chance(70), *value};
  }
  return metric.has_value();
}

/// About two states of the known plan. Whether it holds of the whole is left to chance.
std::optional<Constraint> any_constraint(Draft& draft) {
  Choices& choices = draft.choices;
  const Step step = draft.steps()[draft.any_step()];
  Constraint made{static_cast<Modality>(choices.below(modalities))};
  const std::optional<Formula> p = Scribe(draft, step.end()).formula(true, choices.below(2));
  const std::optional<Formula> q = Scribe(draft, step.start).formula(true, 0);
  if (!p || !q) return std::nullopt;
  conjoin(made.p, *p);
  if (is_binary(made.op)) conjoin(made.q, *q);
  if (times_in(made.op) > 0) made.u = step.end().floor() + 1;
  if (times_in(made.op) > 1) made.v = made.u + choices.between(1, 3);
  return made;
}

bool add_constraint(Draft& draft) {
  const std::optional<Constraint> constraint = any_constraint(draft);
  if (constraint) draft.problem.task.problem.constraints.hard.push_back(*constraint);
  return constraint.has_value();
}

bool add_preference(Draft& draft) {
  Problem& problem = draft.problem.task.problem;
  const std::string name = "wish";
  if (draft.choices.chance(50)) {
    const std::optional<Constraint> constraint = any_constraint(draft);
    if (!constraint) return false;
    problem.constraints.soft.push_back({name, {}, {*constraint}});
  } else {
    const bool is_met = draft.choices.chance(60);
    const std::optional<Formula> wish = Scribe(draft).formula(is_met, 1);
    if (!wish) return false;
    conjoin(problem.preferences.emplace_back(Preference{name}).at_end, *wish);
  }
  Expression penalty{IsViolated{name}};
  if (problem.metric) penalty = {Arithmetic{Operator::add, {problem.metric->value, penalty}}};
  problem.metric = {true, penalty};
  return true;
}

}  // namespace

void add_objectives(Draft& draft) {
  const auto sometimes = [&](Index percent, bool (*edit)(Draft&)) {
    if (draft.choices.chance(percent)) draft.attempt([&] { return edit(draft); });
  };
  sometimes(40, add_metric);
  if (draft.language.has(Feature::constraints)) {
    sometimes(35, add_constraint);
    sometimes(35, add_constraint);
  }
  if (draft.language.has(Feature::preferences)) sometimes(15, add_preference);
}

}  // namespace snapcheck::fuzz

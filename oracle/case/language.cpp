#include "oracle/case/language.hpp"

#include "execution/changeable.hpp"
#include "oracle/case/fairness.hpp"
#include "oracle/case/sequence.hpp"

namespace snapcheck::oracle {
namespace {

using execution::Changeable;

bool changes(const Expression& expression, const Changeable& changeable) {
  return has<Fluent>(expression,
                     [&](const Fluent& each) { return changeable.functions[each.symbol]; });
}

bool is_nonlinear(const Arithmetic& arithmetic, const Changeable& changeable) {
  const auto is_changing = [&](const Expression& operand) { return changes(operand, changeable); };
  if (is_elementary(arithmetic.op)) return std::ranges::any_of(arithmetic.operands, is_changing);
  if (arithmetic.op == Operator::divide) return is_changing(arithmetic.operands.back());
  return arithmetic.op == Operator::multiply &&
         std::ranges::count_if(arithmetic.operands, is_changing) > 1;
}

/// As the competition of 2008 defined them: `total-cost` starts at 0, is minimized, and grows by
/// whole numbers that are given outright or by a function that never changes.
bool has_only_action_costs(const Task& task) {
  const auto is_total = [&](const Fluent& fluent) {
    return task.domain.functions[fluent.symbol].name == total_cost && fluent.arguments.empty();
  };
  const auto is_cost = [](const Rational& number) {
    return number >= 0 && number == number.floor();
  };
  const std::optional<Metric>& metric = task.problem.metric;
  const Fluent* minimized = metric ? std::get_if<Fluent>(&metric->value.node) : nullptr;
  if (minimized == nullptr || !metric->minimize || !is_total(*minimized) || is_temporal(task))
    return false;
  bool holds = true;
  walk(
      task,
      Overloaded{
          [&](const Comparison&) { holds = false; },
          [&](const Update& update) {
            const auto* number = std::get_if<Rational>(&update.value.node);
            const auto* fluent = std::get_if<Fluent>(&update.value.node);
            holds =
                holds && update.op == Assignment::increase && is_total(update.fluent) &&
                (number != nullptr ? is_cost(*number) : fluent != nullptr && !is_total(*fluent));
          },
          [&](const ConditionalEffect& effect) { holds = holds && effect.effects.updates.empty(); },
          [&](const Snap& snap) { holds = holds && snap.effects.updates.size() < 2; },
          [&](const FluentValue& given) {
            holds = holds && (is_total(given.fluent) ? given.value == 0 : is_cost(given.value));
          },
          [](const auto&) {},
      });
  return holds;
}

/// Those that its declarations and numbers make.
Demands demands_in(const Task& task) {
  const std::vector<TypeDeclaration>& types = task.domain.types;
  Demands found;
  for (const TypeDeclaration& type : types) found.add(Demand::subtypes, !type.parents.empty());
  const auto note = [&](const Type& type) {
    found.add(Demand::object_type, types.size() > 1 && contains(type, object_type));
  };
  walk(task, Overloaded{
                 [&](const Rational& number) { found.add(Demand::negative_numbers, number < 0); },
                 [&](const Variable& variable) { note(variable.type); },
                 [&](const Object& object) { std::ranges::for_each(object.types, note); },
                 [](const auto&) {},
             });
  return found;
}

constexpr Language of_numbers{
    {Feature::numeric_fluents, Feature::metric}, {}, {Requirement::fluents}};

Demands demands_of(const Case& problem) {
  using enum Demand;
  const Task& task = problem.task;
  const Changeable changeable = execution::changeable_in(task);
  Demands found = demands_in(task);
  for (const Action& action : task.domain.actions)
    found.add(action.durative ? durative_actions : instantaneous_actions);
  found.add(mixed_actions,
            found.has(instantaneous_actions) &&
                (found.has(durative_actions) || !task.problem.timed_literals.empty()));
  found.add(required_concurrency, has_overlap(problem));
  walk(task, Overloaded{
                 [&](const Rational& number) { found.add(decimals, number != number.floor()); },
                 [&](const Arithmetic& arithmetic) {
                   found.add(nonlinear_expressions, is_nonlinear(arithmetic, changeable));
                 },
                 [&](const DurationBound& bound) {
                   found.add(changing_durations, changes(bound.value, changeable));
                 },
                 [&](const Metric& metric) { found.add(maximized_metric, !metric.minimize); },
                 [](const auto&) {},
             });
  return found;
}

}  // namespace

std::vector<std::string_view> names_in(const Language& language) {
  std::vector<std::string_view> names;
  language.features.for_each([&](Feature feature) { names.push_back(enum_name(feature)); });
  language.demands.for_each([&](Demand demand) { names.push_back(enum_name(demand)); });
  language.requirements.for_each([&](Requirement each) { names.push_back(flag_of(each)); });
  return names;
}

Language language_named(std::string_view name) {
  if (const auto feature = named<Feature>(name)) return {{*feature}};
  if (const auto demand = named<Demand>(name)) return {{}, {*demand}};
  return {};
}

bool is_temporal(const Task& task) {
  return std::ranges::any_of(task.domain.actions, &Action::durative) ||
         !task.problem.timed_literals.empty() || task.domain.is_autonomous();
}

Language language_of(const Case& problem) {
  Language language{features_of(problem.task), demands_of(problem), requirements_of(problem.task)};
  if (!has_only_action_costs(problem.task)) return language;
  language.demands.add(Demand::action_costs);
  return language - of_numbers;
}

Language unread_in(const Task& task, const Plan& plan, Features features,
                   const Language& unreadable) {
  Language needed{features};
  if (!unreadable.requirements.empty()) needed.requirements = requirements_of(task);
  if (!(unreadable.demands - Demands{Demand::action_costs}).empty())
    needed.demands = demands_in(task);
  needed.demands.add(Demand::durative_actions, !is_sequence(task, plan));
  if (has_only_action_costs(task)) {
    needed.demands.add(Demand::action_costs);
    if (!unreadable.has(Demand::action_costs)) needed = needed - of_numbers;
  }
  return unreadable & needed;
}

std::string with_flag_for_costs(std::string domain, const Task& task) {
  constexpr std::string_view flag = ":fluents";
  if (has_only_action_costs(task)) domain.replace(domain.find(flag), flag.size(), ":action-costs");
  return domain;
}

CaseText text_for_planners(const Case& problem) {
  CaseText text = print_case(problem);
  text.domain = with_flag_for_costs(std::move(text.domain), problem.task);
  return text;
}

}  // namespace snapcheck::oracle

#include "cli/val/bad_step.hpp"

#include "execution/schedule.hpp"
#include "pddl/print.hpp"
#include "pddl/type_order.hpp"
#include "support/format.hpp"

namespace snapcheck::cli::val {
namespace {

const std::string& undeclared_name(Index index, const Plan& plan) {
  return plan.undeclared[index - first_undeclared];
}

/// What VAL's check of types finds in a step.
std::optional<Objection> type_error_in(const Step& step, const Plan& plan, const Task& task,
                                       const TypeOrder& order) {
  if (step.action >= first_undeclared) return Objection{};
  const auto type_problem = [&] {
    return formatted("Type problem in action {}\n", print(step, task, plan));
  };
  const std::vector<Variable>& parameters = task.domain.actions[step.action].parameters;
  for (Index i = 0; i < step.arguments.size() && i < parameters.size(); ++i) {
    const Index object = step.arguments[i];
    if (object >= first_undeclared) return unknown_object(undeclared_name(object, plan));
    if (!order.fits(task.problem.objects[object], parameters[i].type))
      return Objection{type_problem()};
  }
  // VAL crashes on these.
  if (step.arguments.size() != parameters.size()) return Objection{type_problem(), type_error};
  return std::nullopt;
}

}  // namespace

std::optional<Objection> objection_to(const Plan& plan, const Task& task) {
  if (is_typed(task.domain)) {
    const TypeOrder order(task.domain.types);
    for (const Step& step : plan.steps) {
      if (auto objection = type_error_in(step, plan, task, order)) return objection;
    }
  }
  for (const Step& step : plan.steps) {
    if (step.action < first_undeclared) continue;
    const std::string& name = undeclared_name(step.action, plan);
    return Objection{formatted("No matching action defined for {}\n", name), bad_operator};
  }
  return std::nullopt;
}

Case runnable_part(const Task& task, const Plan& plan) {
  Case part{task, {}};
  for (const std::string& name : plan.undeclared) {
    part.task.problem.objects.push_back({name, {Type{object_type}}});
  }
  for (Step step : plan.steps) {
    for (Index& object : step.arguments) {
      if (object >= first_undeclared) object -= first_undeclared - count_of(task.problem.objects);
    }
    if (execution::is_executable(step, task)) part.plan.steps.push_back(std::move(step));
  }
  return part;
}

}  // namespace snapcheck::cli::val

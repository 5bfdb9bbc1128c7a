#include "cli/val/bad_step.hpp"

#include "execution/schedule.hpp"

namespace snapcheck::cli::val {

bool goes_unnoticed(const Step& step, const Domain& domain) {
  if (step.action >= first_undeclared) return false;
  const bool lacks_duration =
      domain.actions[step.action].durative && step.duration.value_or(-1) < 0;
  return !is_typed(domain) || lacks_duration;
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

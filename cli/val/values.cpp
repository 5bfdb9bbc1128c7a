#include "cli/val/values.hpp"

#include "api/judge.hpp"
#include "cli/val/listing.hpp"
#include "pddl/walk.hpp"

namespace snapcheck::cli::val {
namespace {

bool is_temporal(const Task& task) {
  return task.domain.is_autonomous() || !task.problem.timed_literals.empty() ||
         std::ranges::any_of(task.domain.actions, &Action::durative);
}

bool reads_total_time(const Metric& metric) {
  bool reads = false;
  for_each<TotalTime>(metric, [&](TotalTime) { reads = true; });
  return reads;
}

double metric_of(const Task& task, const Plan& plan, const Options& options) {
  const std::optional<Real> metric = judge(task, plan, options).metric;
  return metric ? metric->to_double() : std::numeric_limits<double>::quiet_NaN();
}

Task with_total_time(Task task, const Rational& time) {
  for_each<Expression>(task.problem.metric.value(), [&](Expression& part) {
    if (std::holds_alternative<TotalTime>(part.node)) part.node = time;
  });
  return task;
}

}  // namespace

std::vector<double> values_of(const Validation& validation, const Validator& validator,
                              const Arguments& arguments) {
  const Task& task = validator.task();
  const Plan& plan = validation.plan.value();
  const Result& result = validation.result;
  // VAL makes a step of each timed literal.
  const Index steps = count_of(plan.steps) + count_of(task.problem.timed_literals);
  const Index length = arguments.counts_time_points ? count_of(times_of(task, plan)) : steps;

  double value = 0;
  if (arguments.values_makespan && is_temporal(task)) {
    const std::vector<Rational> times = times_of(task, plan);
    value = std::max(plan.end.value_or(0), times.empty() ? 0 : times.back()).to_double();
  } else if (!task.problem.metric) {
    const auto unnamed = result.violations.find("");
    value =
        length + (unnamed == result.violations.end() ? 0 : static_cast<double>(unnamed->second));
    if (!arguments.counts_time_points) return {value};
  } else if (!is_temporal(task) && reads_total_time(*task.problem.metric)) {
    // Where nothing takes time, VAL's total-time is the length.
    value = metric_of(with_total_time(task, length), plan, validation.options);
  } else if (result.metric && result.metric->find('/') == std::string::npos) {
    value = std::strtod(result.metric->c_str(), nullptr);  // That spares a second run.
  } else {
    value = metric_of(task, plan, validation.options);
  }
  if (arguments.adds_steps) return {static_cast<double>(steps), value};
  return {value};
}

}  // namespace snapcheck::cli::val

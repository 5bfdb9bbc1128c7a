#include "oracle/models/schedule.hpp"

#include "semantics/typing.hpp"

namespace snapcheck::oracle {
namespace {

using enum Quirk;
using Role = execution::Event::Role;

struct ModelEvent {
  Number time;
  Index source;
  Role role;
};

bool is_accepted(const Step& step, const Task& task, QuirkLog& quirks) {
  Step untimed = step;
  untimed.start = 0;
  untimed.duration = 0;
  if (!reference::is_well_formed(untimed, task)) return false;
  const bool durative = task.domain.actions[step.action].durative;
  if (durative && !step.duration && !quirks.applies(missing_duration)) return false;
  return (step.start >= 0 && (!durative || step.duration.value_or(0) >= 0)) ||
         quirks.applies(negative_times);
}

ModelPlan grouped(std::vector<ModelEvent> events, std::vector<ModelScope> scopes,
                  QuirkLog& quirks) {
  const bool is_rounded = quirks.applies(floating_point);
  const bool merges = quirks.applies(near_events_merged);
  std::ranges::stable_sort(events, [&](const ModelEvent& a, const ModelEvent& b) {
    return is_rounded ? a.time.rounded < b.time.rounded : a.time.exact < b.time.exact;
  });
  const auto is_later = [&](const Number& time, const Number& first) {
    if (is_rounded) {
      return time.rounded > static_cast<double>(first.rounded) + (merges ? 0.001 / 10 : 0);
    }
    return time.exact.value() > first.exact.value() + Rational(merges ? 1 : 0, 10'000);
  };
  std::vector<execution::Event> numbered;
  std::vector<Number> times;
  for (const auto& [time, source, role] : events) {
    if (times.empty() || is_later(time, times.back())) times.push_back(time);
    numbered.push_back({count_of(times) - 1, source, role});
  }
  return {std::move(scopes), execution::Schedule(std::move(numbered)), std::move(times)};
}

}  // namespace

std::optional<ModelPlan> model_plan_of(const Task& task, const Plan& plan, QuirkLog& quirks) {
  std::vector<ModelScope> scopes;
  std::vector<ModelEvent> events;
  for (Index i = 0; i < plan.steps.size(); ++i) {
    const Step& step = plan.steps[i];
    if (!is_accepted(step, task, quirks)) return std::nullopt;
    const Number start = read_plan_number(step.start, quirks);
    const Number duration = read_plan_number(step.duration.value_or(0), quirks);
    const bool durative = task.domain.actions[step.action].durative;
    scopes.push_back({step.arguments, duration, durative, nullptr, i});
    events.push_back({start, i, durative ? Role::start : Role::instant});
    const Number end{start.exact.value() + duration.exact.value(),
                     static_cast<double>(start.rounded) + static_cast<double>(duration.rounded)};
    if (durative) events.push_back({end, i, Role::end});
  }
  for (Index i = 0; i < task.problem.timed_literals.size(); ++i) {
    const Rational& time = task.problem.timed_literals[i].time;
    events.push_back({{time, time.to_double()}, i, Role::timed_literal});
  }
  return grouped(std::move(events), std::move(scopes), quirks);
}

}  // namespace snapcheck::oracle

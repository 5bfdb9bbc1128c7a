#include "cli/val/listing.hpp"

#include "cli/terminal.hpp"
#include "pddl/print.hpp"
#include "support/format.hpp"

namespace snapcheck::cli::val {

using execution::Event;

std::string figure(double number) { return formatted("{:.10g}", number); }

std::string name_of(const Event& event, const Task& task, const Plan& plan) {
  if (event.role == Event::Role::timed_literal) {
    return formatted("(Timed Initial Literal Action {})", event.source + 1);
  }
  std::string step = print(plan.steps[event.source], task, plan);
  if (event.role == Event::Role::instant) return step;
  return step + (event.role == Event::Role::start ? " - start" : " - end");
}

std::string invariant_of(Index step, const Task& task, const Plan& plan) {
  return "Invariant for " + print(plan.steps[step], task, plan);
}

std::vector<Rational> times_of(const Task& task, const Plan& plan) {
  std::vector<Rational> times;
  for (const Event& event : execution::sorted_events(task, plan)) {
    if (times.empty() || times.back() != event.time) times.push_back(event.time);
  }
  return times;
}

void Running::pass(std::span<const Event> events) {
  for (const Event& event : events) {
    if (event.role != Event::Role::start && event.role != Event::Role::end) continue;
    const Action& action = task_->domain.actions[plan_->steps[event.source].action];
    const bool starts = event.role == Event::Role::start;
    if (!action.continuous_effects.empty()) with_continuous_effect_ += starts ? 1 : -1;
    if (action.invariant.empty()) continue;
    if (starts) {
      with_invariant_.push_back(event.source);
    } else {
      std::erase(with_invariant_, event.source);
    }
  }
}

void write_listing(const Task& task, const Plan& plan) {
  write_output(formatted("Plan to validate:\n\nPlan size: {}\n", times_of(task, plan).size()));
  execution::Schedule schedule(execution::sorted_events(task, plan));
  Running running(task, plan);
  while (schedule.advance()) {
    const auto write_happening = [&](const std::string& lines) {
      if (!lines.empty()) write_output(formatted("{}:\n{} \n", figure(schedule.time()), lines));
    };
    std::string invariants;
    for (const Index step : running.with_invariant()) {
      invariants += invariant_of(step, task, plan) + "\n";
    }
    write_happening(invariants);
    if (running.has_continuous_effect()) {
      write_happening("Update of continuously changing Primitive Numerical Expressions\n");
    }
    std::string snap_actions;
    for (const Event& event : schedule.now()) snap_actions += name_of(event, task, plan) + "\n";
    write_happening(snap_actions);
    running.pass(schedule.now());
  }
  write_output("\n");
}

}  // namespace snapcheck::cli::val

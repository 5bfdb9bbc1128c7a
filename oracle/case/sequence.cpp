#include "oracle/case/sequence.hpp"

#include "oracle/case/language.hpp"
#include "pddl/print.hpp"
#include "pddl/walk.hpp"

namespace snapcheck::oracle {

bool is_in_order(const Plan& plan) {
  const auto is_timed = [](const Step& step) { return step.duration || step.start < 0; };
  return !plan.end && std::ranges::none_of(plan.steps, is_timed) &&
         std::ranges::adjacent_find(plan.steps, std::greater_equal(), &Step::start) ==
             plan.steps.end();
}

bool is_sequence(const Task& task, const Plan& plan) {
  return !is_temporal(task) && is_in_order(plan) &&
         !has<Constraint>(task, [](const Constraint& each) { return times_in(each.op) > 0; });
}

void number_steps(Plan& plan) {
  std::int64_t number = 0;
  for (Step& step : plan.steps) step.start = ++number;
}

void line_up(Plan& plan) {
  std::ranges::stable_sort(plan.steps, {}, &Step::start);
  number_steps(plan);
}

std::string print_sequence(const Task& task, const Plan& plan) {
  std::string text;
  for (const Step& step : plan.steps) text += print(step, task, plan) + "\n";
  return text;
}

bool has_times(std::string_view text) {
  bool begins_line = true;
  for (const char c : text) {
    if (begins_line && c >= '0' && c <= '9') return true;
    begins_line = c == '\n' || (begins_line && (c == ' ' || c == '\t'));
  }
  return false;
}

}  // namespace snapcheck::oracle

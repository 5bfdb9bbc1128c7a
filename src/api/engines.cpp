#include "api/engines.hpp"

#include "api/judge.hpp"
#include "pddl/print.hpp"
#include "pddl/strata.hpp"
#include "semantics/happening_sequence.hpp"
#include "semantics/state_sequence.hpp"
#include "support/format.hpp"

namespace snapcheck {
namespace {

std::string describe(const Outcome& outcome, const Task& task) {
  std::string text = summary_of(outcome);
  if (outcome.valid()) text += ", makespan " + outcome.makespan.str();
  if (outcome.metric) text += ", metric " + outcome.metric->str();
  if (outcome.separation) text += ", separation " + outcome.separation->str();
  for (const auto& [name, count] : outcome.violations) {
    text += formatted(", '{}' violated {}", name, counted(static_cast<std::size_t>(count), "time"));
  }
  text += "; last state";
  for (const Atom& atom : outcome.last_state.atoms) text += " " + print(atom, task);
  for (const auto& [fluent, value] : outcome.last_state.values) {
    text += formatted(" (= {} {})", print(fluent, task), value.str());
  }
  return text;
}

}  // namespace

Engines::Engines(const Task& task, const Plan& plan) : task_(&task), plan_(&plan) {
  if (is_stratified(task.domain)) ground_ = reference::ground(task, plan);
}

Outcomes Engines::run(const Options& options) const {
  if (!ground_) {
    const Outcome refusal{Failure{FailureKind::malformed}};
    return {refusal, refusal, refusal};
  }
  return {judge_with_state(*task_, *plan_, options), reference::judge_by_states(*ground_, options),
          reference::judge_by_happenings(*ground_, options)};
}

std::string describe(const Outcomes& outcomes, const Task& task) {
  return formatted("fast: {}\nstate: {}\nhappening: {}", describe(outcomes.fast, task),
                   describe(outcomes.state, task), describe(outcomes.happening, task));
}

}  // namespace snapcheck

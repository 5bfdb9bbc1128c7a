#include "api/judge.hpp"
#include "tests/faulty/faulty.hpp"

namespace snapcheck::faulty {

Answer validate(const Case& example) {
  const Outcome outcome = judge(example.task, example.plan);
  if (outcome.fails_as(FailureKind::unsupported)) return {Reply::none, "no exact verdict"};
  if (!outcome.valid()) return {Reply::invalid};
  if (!outcome.metric || !outcome.metric->is_rational()) return {Reply::valid};
  // A decimal would be taken as rounded, and so could hide a small error.
  const Rational& metric = outcome.metric->rational();
  const Rational denominator = metric.denominator();
  return {Reply::valid, (metric * denominator).str() + "/" + denominator.str()};
}

const Action* action_of(const Task& task, const Step& step) {
  if (step.action >= task.domain.actions.size()) return nullptr;
  const Action& action = task.domain.actions[step.action];
  return action.parameters.size() == step.arguments.size() ? &action : nullptr;
}

bool has_two_steps(const Case& example, bool (*test)(const Step&, const Step&)) {
  std::vector<const Step*> steps;
  for (const Step& step : example.plan.steps) {
    const Action* action = action_of(example.task, step);
    if (action != nullptr && action->durative && step.start < step.end()) steps.push_back(&step);
  }
  return std::ranges::any_of(steps, [&](const Step* a) {
    return std::ranges::any_of(steps, [&](const Step* b) { return a != b && test(*a, *b); });
  });
}

const Formula* under_negation(const Formula& formula) {
  const auto* compound = std::get_if<Compound>(&formula.node);
  if (compound == nullptr || compound->op != Connective::negation) return nullptr;
  return &compound->operands.front();
}

}  // namespace snapcheck::faulty

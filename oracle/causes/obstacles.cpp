#include "oracle/external/dialect.hpp"

#include "pddl/walk.hpp"

namespace snapcheck::oracle {

void make_arithmetic_binary(Task& task) {
  for_each<Arithmetic>(task, [](Arithmetic& arithmetic) {
    auto& [op, operands] = arithmetic;
    if (op == Operator::negate) {
      op = Operator::subtract;
      operands.insert(operands.begin(), {Rational(0)});
    } else if (operands.size() > 2) {
      Expression last = std::move(operands.back());
      operands.pop_back();
      Expression rest{Arithmetic{op, std::move(operands)}};
      operands = {std::move(rest), std::move(last)};
    }
  });
}

void close_duration_intervals(Task& task, std::span<const Plan> plans) {
  Rational beyond = 1;
  for (const Plan& plan : plans) {
    for (const Step& step : plan.steps) {
      beyond = std::max(beyond, step.duration.value_or(0).floor() + 1);
    }
  }
  for (Action& action : task.domain.actions) {
    std::vector<DurationBound>& bounds = action.start.bounds;
    const auto has = [&](Comparator op) {
      return std::ranges::count(bounds, op, &DurationBound::op) > 0;
    };
    if (!action.durative || has(Comparator::equal)) continue;
    if (!has(Comparator::at_least)) bounds.push_back({Comparator::at_least, {Rational(0)}});
    if (!has(Comparator::at_most)) bounds.push_back({Comparator::at_most, {beyond}});
  }
}

void mention_object_type(Task& task) {
  std::string name = "any-object";
  while (std::ranges::count(task.domain.predicates, name, &Signature::name) > 0) name += '_';
  task.domain.predicates.push_back({name, {{"x"}}});
}

}  // namespace snapcheck::oracle

#include "oracle/planners/rewrites.hpp"

#include "execution/ranges.hpp"

namespace snapcheck::oracle {
namespace {

bool may_be_rounded(const Task& task) {
  bool found = false;
  walk(task, Overloaded{[&](const Rational& number) { found |= number != number.floor(); },
                        [&](const Arithmetic& each) { found |= each.op == Operator::divide; },
                        [&](const Update& update) { found |= update.op == Assignment::scale_down; },
                        [](const auto&) {}});
  return found;
}

/// A negative slack makes it harder to satisfy, as is needed under a negation.
void relax(Formula& formula, Boundaries which, const Rational& slack) {
  if (const auto* comparison = std::get_if<Comparison>(&formula.node)) {
    const bool is_strict =
        comparison->op == Comparator::less || comparison->op == Comparator::greater;
    if (which == Boundaries::closed && is_strict == (slack > 0)) return;
    const auto with = [&](Comparator op) -> Formula {
      const Operator shift = op < Comparator::equal ? Operator::add : Operator::subtract;
      return {Comparison{op, comparison->left, {Arithmetic{shift, {comparison->right, {slack}}}}}};
    };
    formula = comparison->op == Comparator::equal
                  ? Formula{Compound{Connective::conjunction,
                                     {with(Comparator::at_most), with(Comparator::at_least)}}}
                  : with(comparison->op);
  } else if (auto* quantified = std::get_if<Quantified>(&formula.node)) {
    for (Formula& part : quantified->body) relax(part, which, slack);
  } else if (auto* compound = std::get_if<Compound>(&formula.node)) {
    for (Formula& part : compound->operands)
      relax(part, which, negates(*compound) && &part == compound->operands.data() ? -slack : slack);
  }
}

}  // namespace

Formula placeholder(Task& task) {
  const std::string name = "placeholder";
  std::vector<Signature>& predicates = task.domain.predicates;
  const auto found = std::ranges::find(predicates, name, &Signature::name);
  const Atom atom{static_cast<Index>(found - predicates.begin())};
  if (found == predicates.end()) {
    predicates.push_back({name});
    task.problem.initial.atoms.push_back(atom);
  }
  return {atom};
}

bool replace_conjuncts(Task& task, Condition& condition, const IsSuspect& is_suspect) {
  bool found = false;
  for (Formula& part : condition) {
    if (!is_suspect(part)) continue;
    part = placeholder(task);
    found = true;
  }
  return found;
}

bool replace_conjuncts(Task& task, const IsSuspect& is_suspect) {
  bool found = replace_conjuncts(task, task.problem.goal, is_suspect);
  for (Action& action : task.domain.actions) {
    for (Condition* each :
         {&action.start.precondition, &action.invariant, &action.end.precondition})
      found |= replace_conjuncts(task, *each, is_suspect);
    for_each<ConditionalEffect>(action, [&](ConditionalEffect& effect) {
      found |= replace_conjuncts(task, effect.condition, is_suspect);
    });
  }
  for (Rule& rule : task.domain.rules) found |= replace_conjuncts(task, rule.body, is_suspect);
  return found;
}

bool zero_undefined(Task& task) {
  std::vector<FluentValue>& values = task.problem.initial.values;
  const std::size_t given = values.size();
  execution::Ranges ranges(task);
  for (Index symbol = 0; symbol < task.domain.functions.size(); ++symbol) {
    Binding binding;
    ranges.for_each(task.domain.functions[symbol].parameters, binding, [&] {
      Fluent fluent{symbol};
      for (const Index object : binding) fluent.arguments.push_back(Term::object(object));
      if (std::ranges::count(values, fluent, &FluentValue::fluent) == 0)
        values.push_back({fluent, 0});
    });
  }
  return values.size() > given;
}

bool allow_for_rounding(Task& task, Boundaries which, const Rational& slack) {
  if (!may_be_rounded(task)) return false;
  const Task before = task;
  const auto relax_all = [&](Condition& condition) {
    for (Formula& part : std::exchange(condition, {})) {
      relax(part, which, slack);
      conjoin(condition, std::move(part));
    }
  };
  for (Action& action : task.domain.actions) {
    for (Condition* each :
         {&action.start.precondition, &action.invariant, &action.end.precondition})
      relax_all(*each);
  }
  for (Constraint& constraint : task.problem.constraints.hard)
    relax_all(is_binary(constraint.op) ? constraint.q : constraint.p);
  relax_all(task.problem.goal);
  return task != before;
}

std::span<const PlannerTrigger> planner_triggers() {
  static const std::vector<PlannerTrigger> all = [] {
    std::vector<PlannerTrigger> triggers = condition_triggers();
    append(triggers, effect_triggers());
    return triggers;
  }();
  return all;
}

}  // namespace snapcheck::oracle

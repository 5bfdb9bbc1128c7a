#include "semantics/grounder.hpp"

#include "semantics/typing.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck::reference {

Grounder::Grounder(const Task& task) : task_(&task) {
  for (const Rule& rule : task.domain.rules) derived_predicates_.insert(rule.predicate);
}

void Grounder::limit_parts() { parts_left_ = limits::reference_parts; }

void Grounder::count_part() {
  if (parts_left_-- > 0) return;
  throw LimitExceeded(
      formatted("the ground rules, constraints, processes and events are past the reference "
                "engines' limit of {} "
                "parts; the fast engine does not store them",
                limits::reference_parts));
}

const Binding& Grounder::objects_of(const Type& type) {
  const auto [entry, is_new] = objects_.try_emplace(type);
  for (Index object = 0; is_new && object < task_->problem.objects.size(); ++object) {
    if (fits(task_->problem.objects[object], type, task_->domain)) entry->second.push_back(object);
  }
  return entry->second;
}

template <typename Operand, typename Node>
Operation<decltype(Node::op), Operand> Grounder::ground_operands(const Node& node) {
  std::vector<Operand> operands;
  operands.reserve(node.operands.size());
  for (const auto& operand : node.operands) operands.push_back(ground(operand));
  return {node.op, std::move(operands)};
}

GroundFormula Grounder::ground(const Condition& condition) {
  GroundFormula::Compound conjunction{Connective::conjunction, {}};
  conjunction.operands.reserve(condition.size());
  for (const Formula& formula : condition) conjoin(formula, conjunction.operands);
  return {std::move(conjunction)};
}

/// A `forall` in a conjunction adds its instances to it.
void Grounder::conjoin(const Formula& formula, std::vector<GroundFormula>& conjuncts) {
  const auto* quantified = std::get_if<Quantified>(&formula.node);
  if (quantified == nullptr || quantified->op != Quantifier::forall) {
    conjuncts.push_back(ground(formula));
    return;
  }
  for_each_binding(quantified->variables, [&] {
    for (const Formula& part : quantified->body) conjoin(part, conjuncts);
  });
}

GroundFormula Grounder::ground(const Formula& formula) {
  count_part();
  const auto object = [&](Term term) {
    return term.is_variable() ? Term::object(binding[term.index]) : term;
  };
  return match(
      formula.node,
      [&](const Atom& atom) {
        return derived_predicates_.contains(atom.symbol)
                   ? GroundFormula{DerivedAtom{derived_atoms(atom, binding)}}
                   : GroundFormula{GroundAtom{atoms(atom, binding)}};
      },
      [&](const Equality& e) { return GroundFormula{Equality{object(e.left), object(e.right)}}; },
      [&](const Comparison& comparison) {
        GroundFormula::Comparison result{comparison.op, {}};
        result.operands.reserve(2);
        result.operands.push_back(ground(comparison.left));
        result.operands.push_back(ground(comparison.right));
        return GroundFormula{std::move(result)};
      },
      [&](const Compound& compound) {
        if (compound.op == Connective::conjunction) return ground(compound.operands);
        return GroundFormula{ground_operands<GroundFormula>(compound)};
      },
      [&](const Quantified& quantified) { return ground(quantified); });
}

GroundFormula Grounder::ground(const Quantified& quantified) {
  const bool is_forall = quantified.op == Quantifier::forall;
  GroundFormula::Compound result{is_forall ? Connective::conjunction : Connective::disjunction, {}};
  const Condition& body = quantified.body;
  for_each_binding(quantified.variables, [&] {
    if (is_forall) {
      for (const Formula& part : body) conjoin(part, result.operands);
    } else {
      result.operands.push_back(body.size() == 1 ? ground(body.front()) : ground(body));
    }
  });
  return {std::move(result)};
}

GroundExpression Grounder::ground(const Expression& expression) {
  count_part();
  return match(
      expression.node, [](const Rational& number) { return GroundExpression{number}; },
      [&](const Fluent& fluent) {
        return GroundExpression{GroundFluent{fluents(fluent, binding)}};
      },
      [&](Duration) { return GroundExpression{duration}; },
      [](TotalTime time) { return GroundExpression{time}; },
      [&](const IsViolated& count) {
        return GroundExpression{ViolatedAmong{preferences[count.name]}};
      },
      [&](const Arithmetic& arithmetic) {
        return GroundExpression{ground_operands<GroundExpression>(arithmetic)};
      });
}

}  // namespace snapcheck::reference

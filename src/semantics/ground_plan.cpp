#include "semantics/ground_plan.hpp"

#include <boost/unordered/unordered_flat_map.hpp>

#include "semantics/typing.hpp"

namespace snapcheck::reference {
namespace {

/// Numbers ground atoms, or ground fluents, as they are met.
template <typename Application>
class Numbering {
 public:
  Index operator()(Application application, const Binding& binding) {
    for (Term& term : application.arguments) {
      if (term.is_variable()) term = Term::object(binding[term.index]);
    }
    if (all.empty()) all.reserve(16);
    const auto [entry, is_new] = numbers_.try_emplace(application, count_of(all));
    if (is_new) all.push_back(std::move(application));
    return entry->second;
  }

  std::vector<Application> all;

 private:
  boost::unordered_flat_map<Application, Index, ApplicationHash> numbers_;
};

class Grounder {
 public:
  explicit Grounder(const Task& task) : task_(&task) {}

  GroundPlan ground(const Plan& plan) {
    const Problem& problem = task_->problem;
    GroundPlan result;
    for (const Atom& atom : problem.initial.atoms) result.initial.atoms.insert(atoms_(atom, {}));
    for (const auto& [fluent, value] : problem.initial.values) {
      fluents_(fluent, {});
      result.initial.values.emplace_back(value);
    }

    result.well_formed = std::ranges::all_of(
        plan.steps, [&](const Step& step) { return is_well_formed(step, *task_); });
    if (result.well_formed) {
      result.steps.reserve(plan.steps.size() + problem.timed_literals.size());
      for (const Step& step : plan.steps) {
        ground(step, result.steps.emplace_back());
        makespan_ = std::max(makespan_, result.steps.back().end);
      }
      binding_.clear();
      for (const TimedLiteral& literal : problem.timed_literals) {
        GroundStep& step = result.steps.emplace_back();
        step.start = step.end = literal.time;
        add(literal.effect, step.at_start.effects);
      }
      result.goal = ground(problem.goal);
      result.makespan = makespan_;
      if (problem.metric) result.metric = ground(problem.metric->value);
    }
    result.initial.values.resize(fluents_.all.size());
    result.atoms = std::move(atoms_.all);
    result.fluents = std::move(fluents_.all);
    return result;
  }

 private:
  void ground(const Step& step, GroundStep& result) {
    const Action& action = task_->domain.actions[step.action];
    binding_ = step.arguments;
    duration_ = action.durative ? step.duration.value() : 0;
    result.start = step.start;
    result.end = step.start + duration_;
    result.durative = action.durative;
    result.invariant.precondition = ground(action.invariant);
    ground(action.start, result.at_start, result);
    ground(action.end, result.at_end, result);
  }

  void ground(const Snap& snap, SnapAction& result, GroundStep& step) {
    result.precondition = ground(snap.precondition);
    add(snap.effects, result.effects);
    for (const auto& [op, value] : snap.bounds) {
      result.bounds.push_back({op, duration_, ground(value)});
    }
    for (const ConditionalEffect& effect : snap.conditional_effects) {
      for_each_binding(effect.variables, [&] {
        if (!effect.has_condition()) {
          add(effect.effects, result.effects);
          return;
        }
        GroundConditionalEffect& instance = result.conditional_effects.emplace_back();
        instance.condition = ground(effect.condition);
        add(effect.effects, instance.effects);
        if (effect.spans_time()) {
          instance.memory = memories_++;
          step.at_start.remembered.push_back({ground(effect.at_start), instance.memory});
          step.invariant.remembered.push_back({ground(effect.over_all), instance.memory});
        }
      });
    }
  }

  void add(const Effects& effects, GroundEffects& result) {
    for (const Atom& atom : effects.adds) result.adds.insert(atoms_(atom, binding_));
    for (const Atom& atom : effects.deletes) result.deletes.insert(atoms_(atom, binding_));
    for (const auto& [op, fluent, value] : effects.updates) {
      result.updates.push_back({op, fluents_(fluent, binding_), ground(value)});
    }
  }

  GroundFormula ground(const Condition& condition) {
    GroundFormula::Compound conjunction{Connective::conjunction, {}};
    conjunction.operands.reserve(condition.size());
    for (const Formula& formula : condition) conjoin(formula, conjunction.operands);
    return {std::move(conjunction)};
  }

  /// A `forall` in a conjunction adds its instances to it.
  void conjoin(const Formula& formula, std::vector<GroundFormula>& conjuncts) {
    const auto* quantified = std::get_if<Quantified>(&formula.node);
    if (quantified == nullptr || quantified->op != Quantifier::forall) {
      conjuncts.push_back(ground(formula));
      return;
    }
    for_each_binding(quantified->variables, [&] {
      for (const Formula& part : quantified->body) conjoin(part, conjuncts);
    });
  }

  GroundFormula ground(const Formula& formula) {
    const auto object = [&](Term term) {
      return term.is_variable() ? Term::object(binding_[term.index]) : term;
    };
    return match(
        formula.node,
        [&](const Atom& atom) { return GroundFormula{GroundAtom{atoms_(atom, binding_)}}; },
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
        [&](const Quantified& quantified) {
          if (quantified.op == Quantifier::forall) {
            GroundFormula::Compound all{Connective::conjunction, {}};
            conjoin(formula, all.operands);
            return GroundFormula{std::move(all)};
          }
          GroundFormula::Compound any{Connective::disjunction, {}};
          for_each_binding(quantified.variables, [&] {
            const Condition& body = quantified.body;
            any.operands.push_back(body.size() == 1 ? ground(body.front()) : ground(body));
          });
          return GroundFormula{std::move(any)};
        });
  }

  GroundExpression ground(const Expression& expression) {
    return match(
        expression.node, [](const Rational& number) { return GroundExpression{number}; },
        [&](const Fluent& fluent) {
          return GroundExpression{GroundFluent{fluents_(fluent, binding_)}};
        },
        [&](Duration) { return GroundExpression{duration_}; },
        [&](TotalTime) { return GroundExpression{makespan_}; },
        [&](const Arithmetic& arithmetic) {
          return GroundExpression{ground_operands<GroundExpression>(arithmetic)};
        });
  }

  template <typename Operand, typename Node>
  Operation<decltype(Node::op), Operand> ground_operands(const Node& node) {
    std::vector<Operand> operands;
    operands.reserve(node.operands.size());
    for (const auto& operand : node.operands) operands.push_back(ground(operand));
    return {node.op, std::move(operands)};
  }

  /// Calls `body` with the binding extended in each way that fits the variables, counting through
  /// the objects with the last variable as the lowest digit.
  template <typename Body>
  void for_each_binding(const std::vector<Variable>& variables, Body body) {
    SmallVector<Binding, 2> ranges;
    std::size_t count = 1;
    for (const Variable& variable : variables) {
      Binding& range = ranges.emplace_back();
      for (Index object = 0; object < task_->problem.objects.size(); ++object) {
        if (fits(task_->problem.objects[object], variable.type, task_->domain)) {
          range.push_back(object);
        }
      }
      count *= range.size();
    }
    const std::size_t outer = binding_.size();
    for (std::size_t n = 0; n < count; ++n) {
      binding_.resize(outer + ranges.size());
      for (std::size_t i = ranges.size(), rest = n; i-- > 0; rest /= ranges[i].size()) {
        binding_[outer + i] = ranges[i][rest % ranges[i].size()];
      }
      body();
    }
    binding_.resize(outer);
  }

  const Task* task_;
  Numbering<Atom> atoms_;
  Numbering<Fluent> fluents_;
  Index memories_ = 0;
  Binding binding_;
  Rational duration_;
  Rational makespan_;
};

}  // namespace

GroundPlan ground(const Task& task, const Plan& plan) { return Grounder(task).ground(plan); }

State named(const GroundState& state, const GroundPlan& plan) {
  State result;
  result.atoms.reserve(plan.atoms.size());
  result.values.reserve(plan.fluents.size());
  for (const Index atom : state.atoms) result.atoms.push_back(plan.atoms[atom]);
  for (Index fluent = 0; fluent < state.values.size(); ++fluent) {
    if (const auto& value = state.values[fluent]) {
      result.values.push_back({plan.fluents[fluent], *value});
    }
  }
  sort(result);
  return result;
}

std::vector<Rational> time_points(const GroundPlan& plan) {
  std::vector<Rational> times;
  times.reserve(2 * plan.steps.size());
  for (const GroundStep& step : plan.steps) {
    times.push_back(step.start);
    times.push_back(step.end);
  }
  std::sort(times.begin(), times.end());
  times.erase(std::unique(times.begin(), times.end()), times.end());
  return times;
}

bool equal_as_in_paper(const SnapAction& a, const SnapAction& b) {
  const auto is_propositional = [](const SnapAction& snap) {
    return snap.effects.updates.empty() && snap.conditional_effects.empty() &&
           snap.remembered.empty();
  };
  return is_propositional(a) && is_propositional(b) && a.effects.adds == b.effects.adds &&
         a.effects.deletes == b.effects.deletes && a.precondition == b.precondition;
}

}  // namespace snapcheck::reference

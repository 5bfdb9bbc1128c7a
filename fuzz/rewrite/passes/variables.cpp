#include "fuzz/rewrite/passes/passes.hpp"

namespace snapcheck::fuzz {
namespace {

/// Offers to remove each of `variables`, which are in scope in `body` from position `first` on.
/// Returns the one that went, or no_index.
template <typename Body>
Index remove_one(std::vector<Variable>& variables, Index first, Body& body, Selection& selection) {
  for (Index i = 0; i < variables.size(); ++i) {
    const Index position = first + i;
    // The first of all has none before it to give way to.
    const auto is_first = [](Term term) { return term == Term::variable(0); };
    if ((position == 0 && has<Term>(body, is_first)) || !selection.take()) continue;
    for_each<Term>(body, [&](Term& term) {
      if (term.is_variable() && term.index >= position) --term.index;
    });
    variables.erase(variables.begin() + i);
    return i;
  }
  return no_index;
}

void remove_in(std::vector<Formula>& formulas, Index in_scope, Selection& selection) {
  for (Formula& formula : formulas) {
    if (auto* compound = std::get_if<Compound>(&formula.node)) {
      remove_in(compound->operands, in_scope, selection);
    }
    auto* quantified = std::get_if<Quantified>(&formula.node);
    if (quantified == nullptr) continue;
    remove_in(quantified->body, in_scope + count_of(quantified->variables), selection);
    if (remove_one(quantified->variables, in_scope, quantified->body, selection) != no_index &&
        quantified->variables.empty()) {
      formula = {Compound{Connective::conjunction, Condition(quantified->body)}};
    }
  }
}

void remove_in(Snap& snap, Index parameters, Selection& selection) {
  remove_in(snap.precondition, parameters, selection);
  for (ConditionalEffect& effect : snap.conditional_effects) {
    remove_one(effect.variables, parameters, effect, selection);
    for (Condition* part : {&effect.at_start, &effect.over_all, &effect.condition}) {
      remove_in(*part, parameters + count_of(effect.variables), selection);
    }
  }
}

void remove_in(std::vector<Preference>& preferences, Index in_scope, Selection& selection) {
  for (Preference& preference : preferences) {
    remove_one(preference.variables, in_scope, preference, selection);
    for (Condition* part : {&preference.at_start, &preference.over_all, &preference.at_end}) {
      remove_in(*part, in_scope + count_of(preference.variables), selection);
    }
  }
}

void remove_in(Action& action, Selection& selection) {
  const Index parameters = count_of(action.parameters);
  remove_in(action.start, parameters, selection);
  remove_in(action.invariant, parameters, selection);
  remove_in(action.end, parameters, selection);
  remove_in(action.preferences, parameters, selection);
  for (ContinuousEffect& effect : action.continuous_effects) {
    remove_one(effect.variables, parameters, effect, selection);
    remove_in(effect.at_start, parameters + count_of(effect.variables), selection);
  }
}

void remove_in(std::vector<Constraint>& constraints, Index in_scope, Selection& selection) {
  for (Constraint& constraint : constraints) {
    remove_one(constraint.variables, in_scope, constraint, selection);
    for (Condition* part : {&constraint.p, &constraint.q}) {
      remove_in(*part, in_scope + count_of(constraint.variables), selection);
    }
  }
}

}  // namespace

bool remove_from_heads(Domain& domain, Index predicate, Index position) {
  std::vector<Rule> rules = domain.rules;
  for (Rule& rule : rules) {
    if (rule.predicate != predicate) continue;
    bool is_needed = false;
    for_each<Term>(rule.body, [&](Term& term) {
      if (!term.is_variable() || term.index < position) return;
      is_needed = is_needed || term.index == 0;
      --term.index;
    });
    if (is_needed) return false;
    rule.parameters.erase(rule.parameters.begin() + position);
  }
  domain.rules = std::move(rules);
  return true;
}

void remove_variables(Case& example, Selection& selection) {
  std::vector<Action>& actions = example.task.domain.actions;
  for (Index number = 0; number < actions.size(); ++number) {
    Action& action = actions[number];
    const Index removed = remove_one(action.parameters, 0, action, selection);
    for (Step& step : example.plan.steps) {
      if (step.action == number && removed < step.arguments.size()) {
        step.arguments.erase(step.arguments.begin() + removed);
      }
    }
    remove_in(action, selection);
  }
  for (auto* all : {&example.task.domain.processes, &example.task.domain.events}) {
    for (Action& action : *all) {
      remove_one(action.parameters, 0, action, selection);
      remove_in(action, selection);
    }
  }
  for (Rule& rule : example.task.domain.rules)
    remove_in(rule.body, count_of(rule.parameters), selection);
  remove_in(example.task.problem.goal, 0, selection);
  remove_in(example.task.problem.preferences, 0, selection);
  for_each<Constraints>(example.task, [&](Constraints& section) {
    remove_in(section.hard, 0, selection);
    for (SoftConstraint& soft : section.soft) {
      remove_one(soft.variables, 0, soft, selection);
      remove_in(soft.parts, count_of(soft.variables), selection);
    }
  });
}

}  // namespace snapcheck::fuzz

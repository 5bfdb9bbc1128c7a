#include <set>

#include "fuzz/rewrite/passes.hpp"

namespace snapcheck::fuzz {
namespace {

/// The metric gets a 0 for each name that no preference has any more.
void forget_lost_names(Task& task) {
  std::set<std::string> names;
  const auto note = [&](const auto& soft) { names.insert(soft.name); };
  for_each<Preference>(task, note);
  for_each<SoftConstraint>(task, note);
  for_each<Expression>(task, [&](Expression& expression) {
    const auto* count = std::get_if<IsViolated>(&expression.node);
    if (count != nullptr && !names.contains(count->name)) expression = {Rational(0)};
  });
}

template <typename T>
void remove_each(Case& example, Selection& selection) {
  bool has_removed = false;
  for_each<std::vector<T>>(example.task, [&](std::vector<T>& list) {
    has_removed =
        std::erase_if(list, [&](const T&) { return selection.take(); }) > 0 || has_removed;
  });
  if (has_removed) forget_lost_names(example.task);
}

/// A rule and a formula of a constraint keep one part, since not every validator reads `(and)`.
void remove_parts(Case& example, Selection& selection) {
  const auto remove_from = [&](std::initializer_list<Condition*> conditions) {
    std::size_t left = 0;
    for (const Condition* condition : conditions) left += condition->size();
    for (Condition* condition : conditions) {
      std::erase_if(*condition, [&](const Formula&) {
        const bool goes = left > 1 && selection.take();
        if (goes) --left;
        return goes;
      });
    }
  };
  for (Rule& rule : example.task.domain.rules) remove_from({&rule.body});
  for_each<Preference>(example.task, [&](Preference& each) {
    remove_from({&each.at_start, &each.over_all, &each.at_end});
  });
  for_each<Constraint>(example.task, [&](Constraint& each) {
    remove_from({&each.p});
    remove_from({&each.q});
  });
}

/// Drops the rules of a predicate, which makes it basic, and makes its atoms without arguments
/// true.
void use_facts_for_rules(Case& example, Selection& selection) {
  std::vector<Rule>& rules = example.task.domain.rules;
  for (std::size_t i = 0; i < rules.size(); ++i) {
    const Index predicate = rules[i].predicate;
    if (!rules[i].parameters.empty() || !selection.take()) continue;
    std::erase_if(rules, [&](const Rule& rule) { return rule.predicate == predicate; });
    example.task.problem.initial.atoms.push_back({predicate});
  }
}

/// Puts the body of a rule without variables in the place of its atom, if it is the only one.
void inline_rules(Case& example, Selection& selection) {
  std::vector<Rule>& rules = example.task.domain.rules;
  for (auto rule = rules.begin(); rule != rules.end(); ++rule) {
    const Formula head{Atom{rule->predicate}};
    bool is_plain = std::ranges::count(rules, rule->predicate, &Rule::predicate) == 1;
    for_each<Variable>(*rule, [&](const Variable&) { is_plain = false; });
    for_each<Formula>(*rule, [&](const Formula& part) { is_plain = is_plain && part != head; });
    if (!is_plain || !selection.take()) continue;
    const Formula body{Compound{Connective::conjunction, std::move(rule->body)}};
    rules.erase(rule);
    for_each<Formula>(example.task, [&](Formula& formula) {
      if (formula == head) formula = body;
    });
    return;
  }
}

void use_plainer_operators(Case& example, Selection& selection) {
  for_each<Constraint>(example.task, [&](Constraint& constraint) {
    for (const Modality op : {Modality::at_end, Modality::always, Modality::sometime}) {
      if (op >= constraint.op) continue;
      if (is_binary(constraint.op) && selection.take()) {
        constraint = {.op = op, .variables = constraint.variables, .p = constraint.q};
      } else if (selection.take()) {
        constraint = {.op = op, .variables = constraint.variables, .p = constraint.p};
      }
    }
  });
}

/// Makes a preference among the constraints hard, and moves a domain's constraint to the problem.
void move_constraints(Case& example, Selection& selection) {
  Constraints& section = example.task.problem.constraints;
  const std::size_t hardened = std::erase_if(section.soft, [&](const SoftConstraint& soft) {
    if (!selection.take()) return false;
    for (Constraint part : soft.parts) {
      part.variables.insert(part.variables.begin(), soft.variables.begin(), soft.variables.end());
      section.hard.push_back(std::move(part));
    }
    return true;
  });
  if (hardened > 0) forget_lost_names(example.task);
  std::erase_if(example.task.domain.constraints.hard, [&](const Constraint& constraint) {
    if (!selection.take()) return false;
    section.hard.push_back(constraint);
    return true;
  });
}

}  // namespace

std::vector<Pass> rule_and_constraint_passes() {
  constexpr auto many = Pass::Edits::many_at_once;
  return {
      {"preferences", remove_each<Preference>, many},
      {"preferences among constraints", remove_each<SoftConstraint>, many},
      {"constraints", remove_each<Constraint>, many},
      {"rules", remove_each<Rule>, many},
      {"parts of rules and constraints", remove_parts, many},
      {"facts for rules", use_facts_for_rules},
      {"inlined rules", inline_rules},
      {"plainer operators", use_plainer_operators},
      {"moved constraints", move_constraints},
  };
}

}  // namespace snapcheck::fuzz

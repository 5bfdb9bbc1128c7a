#include <set>

#include "fuzz/rewrite/passes/passes.hpp"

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
  remove_all_in<T>(example.task, selection);
  forget_lost_names(example.task);
}

/// A rule and a formula of a constraint keep one part, since not every validator reads `(and)`.
void remove_parts(Case& example, Selection& selection) {
  for (Rule& rule : example.task.domain.rules) remove_all_but_one({&rule.body}, selection);
  for_each<Preference>(example.task, [&](Preference& each) {
    remove_all_but_one({&each.at_start, &each.over_all, &each.at_end}, selection);
  });
  for_each<Constraint>(example.task, [&](Constraint& each) {
    remove_all_but_one({&each.p}, selection);
    remove_all_but_one({&each.q}, selection);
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
    if (std::ranges::count(rules, rule->predicate, &Rule::predicate) > 1 || has<Variable>(*rule) ||
        has<Formula>(*rule, [&](const Formula& part) { return part == head; }) || !selection.take())
      continue;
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
  std::erase_if(section.soft, [&](const SoftConstraint& soft) {
    if (!selection.take()) return false;
    for (Constraint part : soft.parts) {
      part.variables.insert(part.variables.begin(), soft.variables.begin(), soft.variables.end());
      section.hard.push_back(std::move(part));
    }
    return true;
  });
  forget_lost_names(example.task);
  std::erase_if(example.task.domain.constraints.hard, [&](const Constraint& constraint) {
    if (!selection.take()) return false;
    section.hard.push_back(constraint);
    return true;
  });
}

}  // namespace

std::vector<Rewrite> rule_and_constraint_passes() {
  return {
      {"remove-preferences", "Removes those of actions and goals",
       in_bulk(remove_each<Preference>)},
      {"remove-soft-constraints", "Removes the other preferences",
       in_bulk(remove_each<SoftConstraint>)},
      {"remove-constraints", "Removes constraints", in_bulk(remove_each<Constraint>)},
      {"remove-rules", "Removes rules", in_bulk(remove_each<Rule>)},
      {"remove-conjuncts", "Shortens rules, constraints and preferences", in_bulk(remove_parts)},
      {"use-facts-for-rules", "Makes a derived atom an initial fact", Pass{use_facts_for_rules}},
      {"inline-rules", "Puts a rule's body in the place of its atom", Pass{inline_rules}},
      {"use-plainer-operators", "Makes a constraint always, sometime or at end",
       Pass{use_plainer_operators}},
      {"move-constraints", "Makes constraints hard, and the problem's", Pass{move_constraints}},
  };
}

}  // namespace snapcheck::fuzz

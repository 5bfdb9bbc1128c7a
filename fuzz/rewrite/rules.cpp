// Rewrites of rules, constraints and preferences.

#include <set>

#include "execution/ranges.hpp"
#include "fuzz/rewrite/parts.hpp"
#include "pddl/strata.hpp"

namespace snapcheck::fuzz {
namespace {

Goes is_derived_atom(const Domain& domain) {
  return [is_derived = derived_predicates(domain)](const Formula& formula) {
    const auto* atom = std::get_if<Atom>(&formula.node);
    return atom != nullptr && is_derived[atom->symbol];
  };
}

/// Drops all rules, and the conditions that read them, if the test holds of the task.
template <bool (*Test)(const Task&)>
void drop_rules_if(Case& example) {
  if (!Test(example.task)) return;
  const Goes is_derived = is_derived_atom(example.task.domain);
  example.task.domain.rules.clear();
  drop_conjuncts(example.task, [&](const Formula& part) { return has<Formula>(part, is_derived); });
}

template <typename T>
bool task_has(const Task& task) {
  return has<T>(task);
}

bool rules_compare(const Task& task) { return has<Comparison>(task.domain.rules); }
bool rules_negate(const Task& task) { return has<Compound>(task.domain.rules, negates); }

/// A rule can have one object in two places if its head has two, or an atom repeats a variable.
bool rules_may_repeat(const Task& task) {
  const std::vector<Rule>& rules = task.domain.rules;
  return has<Rule>(rules, [](const Rule& rule) { return rule.parameters.size() > 1; }) ||
         has<Atom>(rules, [](const Atom& atom) {
           return std::set(atom.arguments.begin(), atom.arguments.end()).size() <
                  atom.arguments.size();
         });
}

void drop_circular_rules(Case& example) {
  std::erase_if(example.task.domain.rules, [](const Rule& rule) {
    return has<Atom>(rule.body, [&](const Atom& atom) { return atom.symbol == rule.predicate; });
  });
}

void disable_recursive_rules(Case& example) {
  Domain& domain = example.task.domain;
  const std::vector<Index> stratum = strata_of(domain);
  for (const Dependency& each : dependencies_of(domain)) {
    Rule& rule = domain.rules[each.rule];
    if (stratum[rule.predicate] == stratum[each.predicate]) rule.body = {constant(false)};
  }
}

void disable_narrow_rules(Case& example) {
  Domain& domain = example.task.domain;
  for (Rule& rule : domain.rules) {
    const std::vector<Variable>& declared = domain.predicates[rule.predicate].parameters;
    if (rule.parameters != declared) rule = {rule.predicate, declared, {constant(false)}};
  }
}

void drop_derived_beside_comparisons(Case& example) {
  const Goes is_derived = is_derived_atom(example.task.domain);
  for_each<Quantified>(example.task, [&](Quantified& quantified) {
    if (has<Comparison>(quantified)) falsify(quantified, is_derived);
  });
}

void drop_derived_in_events(Case& example) {
  const Goes is_derived = is_derived_atom(example.task.domain);
  for_each_autonomous(example.task.domain,
                      [&](Action& action) { falsify(action.start.precondition, is_derived); });
}

void drop_problem_constraints(Case& example) { example.task.problem.constraints.hard.clear(); }

void settle_empty_constraints(Case& example) {
  execution::Ranges ranges(example.task);
  const auto is_empty = [&](const Variable& each) { return ranges.of(each.type).empty(); };
  const Constraint idle{.p = {constant(true)}};
  for_each<SoftConstraint>(example.task, [&](SoftConstraint& soft) {
    if (std::ranges::any_of(soft.variables, is_empty)) soft = {soft.name, {}, {idle}};
  });
  for_each<Constraint>(example.task, [&](Constraint& constraint) {
    if (std::ranges::any_of(constraint.variables, is_empty)) constraint = idle;
  });
}

void start_windows_at_time_points(Case& example) {
  Problem& problem = example.task.problem;
  std::set<Rational> times;
  for (const Step& step : example.plan.steps) times.insert({step.start, step.end()});
  for (const TimedLiteral& literal : problem.timed_literals) times.insert(literal.time);
  for (Constraint& constraint : std::exchange(problem.constraints.hard, {})) {
    if (constraint.op == Modality::hold_during || constraint.op == Modality::hold_after) {
      const bool has_end = constraint.op == Modality::hold_during;
      const auto first =
          has_end ? times.lower_bound(constraint.u) : times.upper_bound(constraint.u);
      if (first == times.end() || (has_end && *first >= constraint.v)) continue;
      // A constraint cannot be written with a fraction.
      if (first->is_decimal()) constraint.u = *first;
    }
    problem.constraints.hard.push_back(std::move(constraint));
  }
}

void move_foralls_into_preferences(Case& example) {
  for (Action& action : example.task.domain.actions) {
    for (Preference& each : action.preferences) {
      if (!action.durative || each.variables.empty()) continue;
      for (Condition* part : {&each.at_start, &each.over_all, &each.at_end}) {
        if (!part->empty()) *part = {{Quantified{Quantifier::forall, each.variables, *part}}};
      }
      each.variables.clear();
    }
  }
}

}  // namespace

std::vector<Rewrite> rule_rewrites() {
  return {
      {"drop-rules-beside-updates", "Drops all rules and their readers, if the task has an update",
       drop_rules_if<task_has<Update>>},
      {"drop-rules-beside-timed-literals", "The same, if it has a timed literal",
       drop_rules_if<task_has<TimedLiteral>>},
      {"drop-rules-beside-durations", "The same, if it has a duration",
       drop_rules_if<task_has<DurationBound>>},
      {"drop-numeric-rules", "The same, if a rule compares", drop_rules_if<rules_compare>},
      {"drop-rules-with-negations", "The same, if a rule negates", drop_rules_if<rules_negate>},
      {"drop-rules-with-repeats", "The same, if a rule can have one object in two places",
       drop_rules_if<rules_may_repeat>},
      {"drop-circular-rules", "Drops each rule that needs its own head", drop_circular_rules},
      {"disable-recursive-rules", "Disables each rule that lies on a cycle",
       disable_recursive_rules},
      {"disable-narrow-rules", "Disables each rule whose head is narrower than its predicate",
       disable_narrow_rules},
      {"drop-derived-beside-comparisons", "Makes derived atoms false in a quantifier that compares",
       drop_derived_beside_comparisons},
      {"drop-derived-in-events", "Makes derived atoms false in events and processes",
       drop_derived_in_events},
      {"drop-problem-constraints", "Drops the problem's hard constraints",
       drop_problem_constraints},
      {"settle-empty-constraints", "Makes true each constraint whose forall has no objects",
       settle_empty_constraints},
      {"start-windows-at-time-points", "Lets hold-during and hold-after begin only at a time point",
       start_windows_at_time_points},
      {"move-foralls-into-preferences", "Moves a forall into its preference in a durative action",
       move_foralls_into_preferences},
  };
}

}  // namespace snapcheck::fuzz

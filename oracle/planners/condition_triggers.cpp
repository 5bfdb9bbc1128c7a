// The triggers in conditions and rules.

#include <set>

#include "api/judge.hpp"
#include "oracle/planners/rewrites.hpp"

namespace snapcheck::oracle {
namespace {

bool fill_empty_preconditions(Case& problem) {
  bool found = false;
  for (Action& action : problem.task.domain.actions) {
    if (action.durative || !action.start.precondition.empty()) continue;
    action.start.precondition.push_back(placeholder(problem.task));
    found = true;
  }
  return found;
}

bool drop_negated_comparisons(Case& problem) {
  const auto negates_one = [](const Compound& compound) {
    return negates(compound) && has<Comparison>(compound.operands.front());
  };
  return replace_conjuncts(problem.task,
                           [&](const Formula& part) { return has<Compound>(part, negates_one); });
}

bool drop_negated_compounds(Case& problem) {
  const auto negates_one = [](const Compound& compound) {
    return negates(compound) &&
           (has<Compound>(compound.operands.front()) || has<Quantified>(compound.operands.front()));
  };
  return replace_conjuncts(problem.task,
                           [&](const Formula& part) { return has<Compound>(part, negates_one); });
}

bool drop_nested_comparisons(Case& problem) {
  return replace_conjuncts(problem.task, [](const Formula& part) {
    return !std::holds_alternative<Comparison>(part.node) && has<Comparison>(part);
  });
}

bool drop_disjunctive_goals(Case& problem) {
  const auto is_choice = [](const Compound& compound) {
    return compound.op != Connective::conjunction &&
           (compound.op != Connective::negation ||
            !std::holds_alternative<Atom>(compound.operands.front().node));
  };
  const auto is_existential = [](const Quantified& each) { return each.op == Quantifier::exists; };
  return replace_conjuncts(problem.task, problem.task.problem.goal, [&](const Formula& part) {
    return has<Compound>(part, is_choice) || has<Quantified>(part, is_existential);
  });
}

bool drop_maximized_metric(Case& problem) {
  std::optional<Metric>& metric = problem.task.problem.metric;
  return metric && !metric->minimize && std::exchange(metric, std::nullopt);
}

bool drop_late_comparisons(Case& problem) {
  bool found = false;
  for (Action& action : problem.task.domain.actions) {
    for (Condition* late : {&action.invariant, &action.end.precondition})
      found |= replace_conjuncts(problem.task, *late,
                                 [](const Formula& part) { return has<Comparison>(part); });
  }
  return found;
}

bool drop_quantified_equalities(Case& problem) {
  return replace_conjuncts(problem.task, [](const Formula& part) {
    return has<Quantified>(part,
                           [](const Quantified& quantified) { return has<Equality>(quantified); });
  });
}

bool drop_ground_equalities(Case& problem) {
  return replace_conjuncts(problem.task, [](const Formula& part) {
    return has<Equality>(part, [](const Equality& equality) {
      return !equality.left.is_variable() || !equality.right.is_variable();
    });
  });
}

/// Under the least fixed point, a rule that needs its own head adds nothing.
bool drop_circular_rules(Case& problem) {
  return std::erase_if(problem.task.domain.rules, [](const Rule& rule) {
           return has<Atom>(rule.body,
                            [&](const Atom& atom) { return atom.symbol == rule.predicate; });
         }) > 0;
}

bool drop_rules(Case& problem) {
  const std::vector<Rule> rules = std::exchange(problem.task.domain.rules, {});
  const auto is_derived = [&](const Atom& atom) {
    return std::ranges::count(rules, atom.symbol, &Rule::predicate) > 0;
  };
  replace_conjuncts(problem.task, [&](const Formula& part) { return has<Atom>(part, is_derived); });
  return !rules.empty();
}

bool drop_rules_beside_updates(Case& problem) {
  return has<Update>(problem.task) && drop_rules(problem);
}

bool drop_rules_beside_timed_literals(Case& problem) {
  return !problem.task.problem.timed_literals.empty() && drop_rules(problem);
}

bool drop_rules_beside_durations(Case& problem) {
  return has<DurationBound>(problem.task) && drop_rules(problem);
}

bool drop_numeric_rules(Case& problem) {
  return has<Comparison>(problem.task.domain.rules) && drop_rules(problem);
}

bool drop_comparisons_of_expressions(Case& problem) {
  return replace_conjuncts(problem.task, [](const Formula& part) {
    return has<Arithmetic>(part,
                           [](const Arithmetic& arithmetic) { return has<Fluent>(arithmetic); });
  });
}

/// What a step needs later, it needs at its start too, wherever the known plan allows that.
bool need_late_conditions_at_start(Case& problem) {
  bool found = false;
  for (Action& action : problem.task.domain.actions) {
    Condition late = action.invariant;
    append(late, action.end.precondition);
    for (const Formula& part : late) {
      if (contains(action.start.precondition, part)) continue;
      action.start.precondition.push_back(part);
      const bool is_allowed = judge(problem.task, problem.plan).valid();
      if (!is_allowed) action.start.precondition.pop_back();
      found = found || is_allowed;
    }
  }
  return found;
}

bool drop_disjunctions(Case& problem) {
  const auto is_one = [](const Compound& each) {
    return each.op == Connective::disjunction || each.op == Connective::implication;
  };
  return replace_conjuncts(problem.task,
                           [&](const Formula& part) { return has<Compound>(part, is_one); });
}

/// A rule can have one object in two places if its head has two, or an atom repeats a variable.
bool drop_rules_with_repeats(Case& problem) {
  const std::vector<Rule>& rules = problem.task.domain.rules;
  const auto has_two = [](const Rule& rule) { return rule.parameters.size() > 1; };
  const auto has_repeat = [](const Atom& atom) {
    return std::set(atom.arguments.begin(), atom.arguments.end()).size() < atom.arguments.size();
  };
  return (std::ranges::any_of(rules, has_two) || has<Atom>(rules, has_repeat)) &&
         drop_rules(problem);
}

bool drop_rules_with_negations(Case& problem) {
  return has<Compound>(problem.task.domain.rules, negates) && drop_rules(problem);
}

template <Boundaries Which>
bool widen_comparisons(Case& problem) {
  return allow_for_rounding(problem.task, Which, {1, 1000});
}

/// A late condition may be on the predicate that its own action adds.
bool drop_self_support(Case& problem) {
  bool found = false;
  for (Action& action : problem.task.domain.actions) {
    const auto is_added = [&](const Atom& atom) {
      return std::ranges::count(action.start.effects.adds, atom.symbol, &Atom::symbol) +
                 std::ranges::count(action.end.effects.adds, atom.symbol, &Atom::symbol) >
             0;
    };
    for (Condition* late : {&action.invariant, &action.end.precondition})
      found |= replace_conjuncts(problem.task, *late,
                                 [&](const Formula& part) { return has<Atom>(part, is_added); });
  }
  return found;
}

}  // namespace

std::vector<PlannerTrigger> condition_triggers() {
  return {
      {{"empty-precondition", {"lpg"}, "crash"}, fill_empty_preconditions},
      {{"negated-comparison", {"lpg"}, "crash"}, drop_negated_comparisons},
      {{"nested-comparison", {"lpg"}, ""}, drop_nested_comparisons},
      {{"late-comparison", {"lpg"}, "crash"}, drop_late_comparisons},
      {{"self-support", {"lpg"}, "crash"}, drop_self_support},
      {{"negated-compound", {"lpg"}, ""}, drop_negated_compounds},
      {{"equality-of-constants", {"lpg", "enhsp"}, ""}, drop_ground_equalities},
      {{"quantified-equality", {"lpg"}, ""}, drop_quantified_equalities},
      {{"disjunctive-goal", {"lpg"}, "crash"}, drop_disjunctive_goals},
      {{"maximized-metric", {"lpg"}, "unsolvable"}, drop_maximized_metric},
      {{"recursive-rule", {"lpg"}, "crash"}, drop_circular_rules},
      {{"rule-beside-update", {"lpg"}, "crash"}, drop_rules_beside_updates},
      {{"rule-beside-timed-literal", {"lpg"}, "crash"}, drop_rules_beside_timed_literals},
      {{"rule-repeats-object", {"lpg"}, "unsolvable"}, drop_rules_with_repeats},
      {{"negation-in-rule", {"lpg"}, ""}, drop_rules_with_negations},
      {{"derived-atom-unordered", {"lpg"}, "invalid-"}, drop_rules_beside_durations},
      {{"boundary-lost-in-rounding", {"kairos"}, "unsolvable"},
       widen_comparisons<Boundaries::closed>},
      {{"subtraction-misjudged", {"lpg"}, "unsolvable"}, drop_comparisons_of_expressions},
      {{"rounding-fails-own-check", {"kairos"}, "crash"}, widen_comparisons<Boundaries::all>},
      {{"numeric-rule-fails-own-check", {"kairos"}, "crash"}, drop_numeric_rules},
      {{"disjunction-fails-own-check", {"kairos"}, "crash"}, drop_disjunctions},
      {{"late-conditions-unordered", {"tamer"}, "invalid-"}, need_late_conditions_at_start},
  };
}

}  // namespace snapcheck::oracle

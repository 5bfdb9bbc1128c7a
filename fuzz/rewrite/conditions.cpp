// Rewrites of the conditions of actions, events and processes, and of the goal.

#include "api/judge.hpp"
#include "execution/ranges.hpp"
#include "fuzz/rewrite/parts.hpp"

namespace snapcheck::fuzz {
namespace {

/// Drops each conjunct that has a T in it, of which the test holds.
template <typename T, bool (*Test)(const T&)>
void drop_with(Case& example) {
  drop_conjuncts(example.task, [](const Formula& part) { return has<T>(part, Test); });
}

bool negates_comparison(const Compound& compound) {
  return negates(compound) && has<Comparison>(compound.operands.front());
}

bool negates_compound(const Compound& compound) {
  return negates(compound) &&
         (has<Compound>(compound.operands.front()) || has<Quantified>(compound.operands.front()));
}

bool is_disjunction(const Compound& compound) {
  return compound.op == Connective::disjunction || compound.op == Connective::implication;
}

bool has_equality(const Quantified& quantified) { return has<Equality>(quantified); }
bool has_fluent(const Arithmetic& arithmetic) { return has<Fluent>(arithmetic); }
bool names_object(const Equality& each) {
  return !each.left.is_variable() || !each.right.is_variable();
}

void drop_nested_comparisons(Case& example) {
  drop_conjuncts(example.task, [](const Formula& part) {
    return !std::holds_alternative<Comparison>(part.node) && has<Comparison>(part);
  });
}

void drop_disjunctive_goals(Case& example) {
  const auto is_choice = [](const Compound& compound) {
    return compound.op != Connective::conjunction &&
           (compound.op != Connective::negation ||
            !std::holds_alternative<Atom>(compound.operands.front().node));
  };
  const auto is_existential = [](const Quantified& each) { return each.op == Quantifier::exists; };
  drop_conjuncts(example.task, example.task.problem.goal, [&](const Formula& part) {
    return has<Compound>(part, is_choice) || has<Quantified>(part, is_existential);
  });
}

void drop_flagged_goals(Case& example) {
  drop_conjuncts(example.task, example.task.problem.goal, [](const Formula& part) {
    return has<Compound>(part, is_disjunction) || has<Quantified>(part) || has<Equality>(part);
  });
}

void drop_late_comparisons(Case& example) {
  for (Action& action : example.task.domain.actions) {
    for (Condition* late : {&action.invariant, &action.end.precondition})
      drop_conjuncts(example.task, *late,
                     [](const Formula& part) { return has<Comparison>(part); });
  }
}

void drop_self_support(Case& example) {
  for (Action& action : example.task.domain.actions) {
    const auto is_added = [&](const Atom& atom) {
      return std::ranges::count(action.start.effects.adds, atom.symbol, &Atom::symbol) > 0 ||
             std::ranges::count(action.end.effects.adds, atom.symbol, &Atom::symbol) > 0;
    };
    for (Condition* late : {&action.invariant, &action.end.precondition})
      drop_conjuncts(example.task, *late,
                     [&](const Formula& part) { return has<Atom>(part, is_added); });
  }
}

void drop_invariants_that_starts_change(Case& example) {
  std::vector<Index> predicates;
  std::vector<Index> functions;
  for (const Action& action : example.task.domain.actions) {
    for_each<Atom>(action.start.effects,
                   [&](const Atom& atom) { predicates.push_back(atom.symbol); });
    for (const Update& update : action.start.effects.updates)
      functions.push_back(update.fluent.symbol);
  }
  for (Action& action : example.task.domain.actions) {
    std::erase_if(action.invariant, [&](const Formula& part) {
      return has<Atom>(part, [&](const Atom& atom) { return contains(predicates, atom.symbol); }) ||
             has<Fluent>(part,
                         [&](const Fluent& each) { return contains(functions, each.symbol); });
    });
  }
}

void fill_empty_preconditions(Case& example) {
  for (Action& action : example.task.domain.actions) {
    if (!action.durative && action.start.precondition.empty())
      action.start.precondition.push_back(placeholder(example.task));
  }
}

void need_late_conditions_at_start(Case& example) {
  for (Action& action : example.task.domain.actions) {
    Condition late = action.invariant;
    append(late, action.end.precondition);
    for (const Formula& part : late) {
      if (contains(action.start.precondition, part)) continue;
      action.start.precondition.push_back(part);
      if (!judge(example.task, example.plan).valid()) action.start.precondition.pop_back();
    }
  }
}

void drop_quantifiers_in_events(Case& example) {
  for_each_autonomous(example.task.domain, [](Action& action) {
    falsify(action.start.precondition,
            [](const Formula& part) { return std::holds_alternative<Quantified>(part.node); });
  });
}

void settle_empty_quantifiers(Case& example) {
  execution::Ranges ranges(example.task);
  const auto has_early_gap = [&](const std::vector<Variable>& variables) {
    return variables.size() > 1 &&
           std::any_of(variables.begin(), variables.end() - 1,
                       [&](const Variable& variable) { return ranges.of(variable.type).empty(); });
  };
  for_each<Preference>(example.task, [&](Preference& each) {
    if (!has_early_gap(each.variables)) return;
    each.variables.clear();
    for (Condition* part : {&each.at_start, &each.over_all, &each.at_end}) {
      if (!part->empty()) *part = {constant(true)};
    }
  });
  for_each<Formula>(example.task, [&](Formula& formula) {
    const auto* quantified = std::get_if<Quantified>(&formula.node);
    if (quantified != nullptr && has_early_gap(quantified->variables))
      formula = constant(quantified->op == Quantifier::forall);
  });
}

/// Which comparisons: those that hold on their boundary, as `<=` does and `<` under a negation, or
/// all.
enum class Boundaries : std::uint8_t { closed, all };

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

/// Lets the comparisons that a plan must satisfy miss by 1/Parts. It does so only if some value may
/// be other than whole, and so be rounded in floating point.
template <Boundaries Which, std::int64_t Parts>
void allow_for_rounding(Case& example) {
  Task& task = example.task;
  if (!has<Rational>(task, [](const Rational& number) { return number != number.floor(); }) &&
      !has<Arithmetic>(task, [](const Arithmetic& each) { return each.op == Operator::divide; }) &&
      !has<Update>(task, [](const Update& each) { return each.op == Assignment::scale_down; }))
    return;
  const auto relax_all = [&](Condition& condition) {
    for (Formula& part : std::exchange(condition, {})) {
      relax(part, Which, {1, Parts});
      conjoin(condition, std::move(part));
    }
  };
  for (Action& action : task.domain.actions) {
    for (Condition* each : conditions_of(action)) relax_all(*each);
  }
  for (Constraint& constraint : task.problem.constraints.hard)
    relax_all(is_binary(constraint.op) ? constraint.q : constraint.p);
  relax_all(task.problem.goal);
}

void drop_maximized_metric(Case& example) {
  std::optional<Metric>& metric = example.task.problem.metric;
  if (metric && !metric->minimize) metric.reset();
}

}  // namespace

std::vector<Rewrite> condition_rewrites() {
  return {
      {"drop-negated-comparisons", "Drops conditions with a comparison under not, or before imply",
       drop_with<Compound, negates_comparison>},
      {"drop-negated-compounds", "Drops conditions that negate a connective or a quantifier",
       drop_with<Compound, negates_compound>},
      {"drop-disjunctions", "Drops conditions with or, or imply",
       drop_with<Compound, is_disjunction>},
      {"drop-quantified-equalities", "Drops conditions with an equality under a quantifier",
       drop_with<Quantified, has_equality>},
      {"drop-ground-equalities", "Drops conditions with an equality that names an object",
       drop_with<Equality, names_object>},
      {"drop-comparisons-of-expressions", "Drops conditions that compute with a fluent",
       drop_with<Arithmetic, has_fluent>},
      {"drop-nested-comparisons", "Drops conditions with a comparison inside another formula",
       drop_nested_comparisons},
      {"drop-disjunctive-goals", "Drops goals that leave a choice", drop_disjunctive_goals},
      {"drop-flagged-goals", "Drops goals with or, imply, a quantifier or an equality",
       drop_flagged_goals},
      {"drop-late-comparisons", "Drops comparisons over all and at end", drop_late_comparisons},
      {"drop-self-support", "Drops late conditions on what their action adds", drop_self_support},
      {"drop-invariants-that-starts-change", "Drops invariants on what any start may change",
       drop_invariants_that_starts_change},
      {"fill-empty-preconditions", "Gives each action a precondition", fill_empty_preconditions},
      {"need-late-conditions-at-start", "Asks for late conditions at the start too, if they hold",
       need_late_conditions_at_start},
      {"drop-quantifiers-in-events", "Makes quantifiers false in events and processes",
       drop_quantifiers_in_events},
      {"settle-empty-quantifiers", "Settles a quantifier if an early variable has no objects",
       settle_empty_quantifiers},
      {"widen-closed-comparisons", "Lets comparisons that hold on their bound miss it by 0.001",
       allow_for_rounding<Boundaries::closed, 1000>},
      {"widen-comparisons", "Lets comparisons miss by 0.001, unless all values are whole",
       allow_for_rounding<Boundaries::all, 1000>},
      {"round-values", "The same by 0.00001", allow_for_rounding<Boundaries::all, 100'000>},
      {"drop-maximized-metric", "Drops a metric that is to be maximized", drop_maximized_metric},
  };
}

}  // namespace snapcheck::fuzz

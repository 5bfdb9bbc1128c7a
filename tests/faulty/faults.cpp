// The open half of the faults.

#include <set>

#include "pddl/print.hpp"
#include "tests/faulty/faulty.hpp"

namespace snapcheck::faulty {
namespace {

/// Each step gets an action of its own, in which an increase that comes too late adds 0. So it
/// still reads and writes the same fluents.
void lose_simultaneous_increases(Case& example) {
  std::set<std::pair<Rational, Fluent>> increased;
  for (Step& step : example.plan.steps) {
    const Action* shared = action_of(example.task, step);
    if (shared == nullptr) continue;
    Action action = *shared;
    for (const auto& [snap, time] :
         {std::pair{&action.start, step.start}, {&action.end, step.end()}}) {
      for (Update& update : snap->effects.updates) {
        Fluent fluent = update.fluent;
        for (Term& term : fluent.arguments) {
          if (term.is_variable()) term = Term::object(step.arguments[term.index]);
        }
        if (update.op != Assignment::increase || increased.emplace(time, fluent).second) continue;
        update.value = {Arithmetic{Operator::multiply, {{Rational(0)}, update.value}}};
      }
    }
    step.action = count_of(example.task.domain.actions);
    example.task.domain.actions.push_back(std::move(action));
  }
}

void reject_nested_steps(const Case& example, Answer& answer) {
  const auto nest = [](const Step& a, const Step& b) {
    return a.start < b.start && b.end() < a.end();
  };
  if (answer.reply == Reply::valid && has_two_steps(example, nest)) answer = {Reply::invalid};
}

void reject_back_to_back_steps(const Case& example, Answer& answer) {
  const auto meet = [](const Step& a, const Step& b) { return a.end() == b.start; };
  if (answer.reply == Reply::valid && has_two_steps(example, meet)) answer = {Reply::invalid};
}

void check_negative_invariants_early(Case& example) {
  for (Action& action : example.task.domain.actions) {
    for (const Formula& part : action.invariant) {
      if (under_negation(part) != nullptr) action.start.precondition.push_back(part);
    }
  }
}

void negate_comparisons_by_mirroring(Case& example) {
  for_each<Formula>(example.task, [](Formula& formula) {
    const Formula* operand = under_negation(formula);
    if (operand == nullptr || !is<Comparison>(*operand)) return;
    Comparison comparison = std::get<Comparison>(operand->node);
    if (comparison.op == Comparator::equal) return;
    std::swap(comparison.left, comparison.right);
    formula = {std::move(comparison)};
  });
}

template <std::ptrdiff_t place>
void drop_summand(Case& example) {
  for_each<Arithmetic>(example.task, [](Arithmetic& sum) {
    if (sum.op != Operator::add || sum.operands.size() < 3) return;
    sum.operands.erase(sum.operands.begin() + place);
  });
}

void take_forall_as_exists(Case& example) {
  for_each<Quantified>(example.task.domain,
                       [](Quantified& quantified) { quantified.op = Quantifier::exists; });
}

void keep_one_timed_literal_per_atom(Case& example) {
  std::set<Atom> seen;
  std::erase_if(example.task.problem.timed_literals, [&](const TimedLiteral& literal) {
    const auto& atoms = literal.effect.adds.empty() ? literal.effect.deletes : literal.effect.adds;
    return !atoms.empty() && !seen.insert(atoms.front()).second;
  });
}

void skip_plan_lines_with_comments(CaseText& text) {
  for (std::size_t at = 0; (at = text.plan.find(';', at)) != std::string::npos;) {
    const std::size_t line = text.plan.rfind('\n', at) + 1;
    text.plan.erase(line, text.plan.find('\n', at) - line);
    at = line;
  }
}

void refuse_either_in_predicates(const Case& example, Answer& answer) {
  for (const Signature& predicate : example.task.domain.predicates) {
    for (const Variable& parameter : predicate.parameters) {
      if (parameter.type.size() < 2) continue;
      answer = {Reply::none, "unknown type " + print(parameter.type, example.task.domain) +
                                 " of ?" + parameter.name + " in " + predicate.name};
    }
  }
}

void crash_on_quantified_updates(const Case& example, Answer& /*answer*/) {
  const auto is_fatal = [](const ConditionalEffect& effect) {
    return !effect.variables.empty() && !effect.effects.updates.empty();
  };
  for (const Step& step : example.plan.steps) {
    const Action* action = action_of(example.task, step);
    if (action != nullptr && has<ConditionalEffect>(*action, is_fatal)) crash();
  }
}

void ignore_negative_preconditions(Case& example) {
  for (Action& action : example.task.domain.actions) {
    std::erase_if(action.start.precondition, under_negation);
  }
}

void ignore_numeric_preconditions(Case& example) {
  for (Action& action : example.task.domain.actions) {
    std::erase_if(action.start.precondition, is<Comparison, Formula>);
  }
}

void print_repeated_steps_once(Plan& plan) {
  const auto repeats = std::ranges::unique(plan.steps, [](const Step& a, const Step& b) {
    return a.action == b.action && a.arguments == b.arguments;
  });
  plan.steps.erase(repeats.begin(), repeats.end());
}

void crash_on_disjunctions(const Case& example, Answer& /*answer*/) {
  const auto is_or = [](const Compound& each) { return each.op == Connective::disjunction; };
  if (has<Compound>(example.task.domain, is_or)) crash();
}

}  // namespace

Half open_half() {
  return {
      {{"increases-do-not-add-up",
        "of simultaneous unconditional increases of one fluent, only the first counts",
        lose_simultaneous_increases},
       {"rejects-nested-steps", "no step may be strictly inside another", reject_nested_steps},
       {"rejects-back-to-back-steps", "no step may end as another starts",
        reject_back_to_back_steps},
       {"negative-invariants-come-early", "a negative invariant must hold before its start too",
        check_negative_invariants_early},
       {"negated-comparisons-mirrored", "(not (< a b)) is taken as (> a b), and so on",
        negate_comparisons_by_mirroring},
       {"third-summand-dropped", "a + loses its third operand", drop_summand<2>},
       {"first-summand-dropped", "a + of three or more loses its first operand", drop_summand<0>},
       {"exists-for-forall", "forall in an action's condition is taken as exists",
        take_forall_as_exists},
       {"one-timed-literal-per-atom", "only the first timed literal of each atom is kept",
        keep_one_timed_literal_per_atom},
       {"commented-steps-skipped", "a line of the plan with a ; anywhere is a comment",
        skip_plan_lines_with_comments},
       {"refuses-either-in-predicates", "an either in a predicate's declaration is refused by name",
        refuse_either_in_predicates},
       {"crashes-on-quantified-updates", "a step with an update under a forall crashes it",
        crash_on_quantified_updates}},
      {{"ignores-negative-preconditions", "a not at the top of a precondition is dropped",
        ignore_negative_preconditions},
       {"ignores-numeric-preconditions", "a comparison at the top of a precondition is dropped",
        ignore_numeric_preconditions},
       {"prints-repeated-steps-once", "equal steps in a row are written once",
        print_repeated_steps_once},
       {"crashes-on-disjunctions", "an or in the domain crashes it", crash_on_disjunctions}}};
}

}  // namespace snapcheck::faulty

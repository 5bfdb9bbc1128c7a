// The held-back half of the faults. A method that was tuned on these can no longer be measured on
// them, so do not read on if you work on telling causes apart.

#include <functional>

#include "pddl/print.hpp"
#include "tests/faulty/faulty.hpp"

namespace snapcheck::faulty {
namespace {

void reject_overlaps_of_one_action(const Case& example, Answer& answer) {
  const auto test = [](const Step& a, const Step& b) {
    return a.action == b.action && a.start < b.start && b.start < a.end();
  };
  if (answer.reply == Reply::valid && has_two_steps(example, test)) answer = {Reply::invalid};
}

void drop_numeric_invariants(Case& example) {
  for (Action& action : example.task.domain.actions) {
    std::erase_if(action.invariant, [](const Formula& part) { return has<Comparison>(part); });
  }
}

template <Comparator op>
void add_tolerance(Case& example) {
  for_each<Comparison>(example.task, [](Comparison& comparison) {
    if (comparison.op != op) return;
    Expression& larger = op == Comparator::at_least ? comparison.left : comparison.right;
    larger = {Arithmetic{Operator::add, {larger, {Rational(1, 2)}}}};
  });
}

void reverse_implications(Case& example) {
  for_each<Compound>(example.task, [](Compound& compound) {
    if (compound.op == Connective::implication) std::ranges::reverse(compound.operands);
  });
}

void leave_constants_untyped(Case& example) {
  for (Index i = 0; i < example.task.domain.constants.size(); ++i) {
    example.task.domain.constants[i].types = {Type{object_type}};
    example.task.problem.objects[i].types = {Type{object_type}};
  }
}

void repeat_second_argument(Case& example) {
  for (Step& step : example.plan.steps) {
    if (step.arguments.size() > 2) step.arguments[2] = step.arguments[1];
  }
}

void take_end_assign_as_increase(Case& example) {
  for (Action& action : example.task.domain.actions) {
    for (Update& update : action.end.effects.updates) {
      if (update.op == Assignment::assign) update.op = Assignment::increase;
    }
  }
}

void truncate_times_of_literals(Case& example) {
  for (TimedLiteral& literal : example.task.problem.timed_literals) {
    literal.time = literal.time.floor();
  }
}

void lose_unended_last_line(CaseText& text) { text.plan.erase(text.plan.rfind('\n') + 1); }

void refuse_negative_decimals(const Case& example, Answer& answer) {
  for (const auto& [fluent, value] : example.task.problem.initial.values) {
    if (value >= 0 || value == value.floor()) continue;
    answer = {Reply::none, "bad value " + value.str() + " for " + print(fluent, example.task)};
  }
}

void crash_on_quantified_goals(const Case& example, Answer& /*answer*/) {
  if (has<Quantified>(example.task.problem.goal)) crash();
}

template <Assignment op>
void move_by_one(Case& example) {
  for_each<Update>(example.task.domain, [](Update& update) {
    if (update.op == op) update.value = {Rational(1)};
  });
}

void sort_arguments(Plan& plan) {
  for (Step& step : plan.steps) {
    if (step.arguments.size() > 1) std::ranges::sort(step.arguments);
  }
}

void crash_on_conditional_effects(const Case& example, Answer& /*answer*/) {
  if (has<ConditionalEffect>(example.task, std::mem_fn(&ConditionalEffect::has_condition))) crash();
}

}  // namespace

Half held_back_half() {
  return {
      {{"rejects-overlaps-of-one-action", "no step may start inside another of the same action",
        reject_overlaps_of_one_action},
       {"numeric-invariants-unchecked", "a part of an invariant with a comparison is dropped",
        drop_numeric_invariants},
       {"at-least-has-tolerance", ">= may miss by 0.5", add_tolerance<Comparator::at_least>},
       {"at-most-has-tolerance", "<= may miss by 0.5", add_tolerance<Comparator::at_most>},
       {"imply-reversed", "(imply a b) is taken as (imply b a)", reverse_implications},
       {"constants-lose-types", "a constant has only the type object", leave_constants_untyped},
       {"third-argument-repeats-second", "a step's third argument is taken to be its second",
        repeat_second_argument},
       {"end-assign-increases", "an unconditional assign at end is taken as increase",
        take_end_assign_as_increase},
       {"timed-literals-truncated", "the time of a timed literal loses its decimals",
        truncate_times_of_literals},
       {"unended-line-lost", "a plan's last line is lost if it has no end", lose_unended_last_line},
       {"refuses-negative-decimals", "a negative initial value with decimals is refused by name",
        refuse_negative_decimals},
       {"crashes-on-quantified-goals", "a quantifier in the goal crashes it",
        crash_on_quantified_goals}},
      {{"increases-by-one", "every increase is by 1", move_by_one<Assignment::increase>},
       {"decreases-by-one", "every decrease is by 1", move_by_one<Assignment::decrease>},
       {"sorts-arguments", "a step's arguments are written in the order of their declarations",
        sort_arguments},
       {"crashes-on-conditional-effects", "a when in the domain crashes it",
        crash_on_conditional_effects}}};
}

}  // namespace snapcheck::faulty

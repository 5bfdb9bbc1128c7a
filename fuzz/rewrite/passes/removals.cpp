#include "fuzz/rewrite/passes/passes.hpp"

namespace snapcheck::fuzz {
namespace {

template <typename T>
void remove_in_case(Case& example, Selection& selection) {
  remove_all_in<T>(example, selection);
}

template <typename T>
void remove_in_domain(Case& example, Selection& selection) {
  remove_all_in<T>(example.task.domain, selection);
}

void remove_goals(Case& example, Selection& selection) {
  remove_from(example.task.problem.goal, selection);
  if (example.task.problem.metric && selection.take()) example.task.problem.metric.reset();
}

void remove_conditions(Case& example, Selection& selection) {
  for_each<Action>(example.task.domain, [&](Action& action) {
    for (Condition* condition : conditions_of(action)) {
      remove_from(*condition, selection);
    }
  });
}

/// The last one stays, since not every validator reads an action without a duration constraint.
void remove_bounds(Case& example, Selection& selection) {
  for (Action& action : example.task.domain.actions)
    remove_all_but_one({&action.end.bounds, &action.start.bounds}, selection);
}

void remove_inner_formulas(Case& example, Selection& selection) {
  walk(example.task,
       Overloaded{
           [&](Compound& compound) {
             if (compound.op == Connective::conjunction || compound.op == Connective::disjunction) {
               remove_from(compound.operands, selection);
             }
           },
           [&](Quantified& quantified) { remove_from(quantified.body, selection); },
           [&](ContinuousEffect& effect) { remove_from(effect.at_start, selection); },
           [&](ConditionalEffect& effect) {
             for (Condition* part : {&effect.at_start, &effect.over_all, &effect.condition}) {
               remove_from(*part, selection);
             }
           },
           [](auto&) {},
       });
}

void remove_dynamics(Case& example, Selection& selection) {
  remove_from(example.task.domain.events, selection);
  remove_from(example.task.domain.processes, selection);
  remove_in_domain<ContinuousEffect>(example, selection);
  if (example.plan.end && selection.take()) example.plan.end.reset();
}

void remove_initial_facts(Case& example, Selection& selection) {
  remove_from(example.task.problem.initial.atoms, selection);
  remove_from(example.task.problem.initial.values, selection);
}

}  // namespace

std::vector<Rewrite> removal_passes() {
  // Goals and conditions go first: in a real plan they are what makes each step necessary.
  return {
      {"remove-unused-actions", "Removes actions without a step", in_bulk(remove_unused_actions)},
      {"remove-goals", "Removes the goal and the metric", in_bulk(remove_goals)},
      {"remove-dynamics", "Removes events, processes and rates", in_bulk(remove_dynamics)},
      {"remove-conditions", "Removes the conditions of actions", in_bulk(remove_conditions)},
      {"remove-initial-facts", "Removes initial atoms and values", in_bulk(remove_initial_facts)},
      {"remove-steps", "Removes steps", in_bulk(remove_in_case<Step>)},
      {"remove-timed-literals", "Removes timed literals", in_bulk(remove_in_case<TimedLiteral>)},
      {"remove-whens", "Removes when and forall effects",
       in_bulk(remove_in_domain<ConditionalEffect>)},
      {"remove-adds-and-deletes", "Removes effects on atoms", in_bulk(remove_in_domain<Atom>)},
      {"remove-updates", "Removes effects on fluents", in_bulk(remove_in_domain<Update>)},
      {"remove-bounds", "Removes a duration's bounds but one", in_bulk(remove_bounds)},
      {"remove-inner-formulas", "Removes parts within formulas", Pass{remove_inner_formulas}},
  };
}

}  // namespace snapcheck::fuzz

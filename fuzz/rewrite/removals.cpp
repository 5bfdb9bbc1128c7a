#include "fuzz/rewrite/passes.hpp"

namespace snapcheck::fuzz {
namespace {

template <typename T>
void remove_from(std::vector<T>& list, Selection& selection) {
  std::erase_if(list, [&](const T&) { return selection.take(); });
}

template <typename T, typename Part>
void remove_all_in(Part& part, Selection& selection) {
  for_each<std::vector<T>>(part, [&](std::vector<T>& list) { remove_from(list, selection); });
}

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
    for (Condition* condition :
         {&action.start.precondition, &action.invariant, &action.end.precondition}) {
      remove_from(*condition, selection);
    }
  });
}

/// The last one stays, since not every validator reads an action without a duration constraint.
void remove_bounds(Case& example, Selection& selection) {
  for (Action& action : example.task.domain.actions) {
    std::size_t left = action.start.bounds.size() + action.end.bounds.size();
    for (Snap* snap : {&action.end, &action.start}) {
      std::erase_if(snap->bounds, [&](const DurationBound&) {
        const bool goes = left > 1 && selection.take();
        if (goes) --left;
        return goes;
      });
    }
  }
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

std::vector<Pass> removal_passes() {
  constexpr auto many = Pass::Edits::many_at_once;
  // Goals and conditions go first: in a real plan they are what makes each step necessary.
  return {
      {"actions", remove_unused_actions, many},
      {"goals", remove_goals, many},
      {"dynamics", remove_dynamics, many},
      {"conditions", remove_conditions, many},
      {"initial facts", remove_initial_facts, many},
      {"steps", remove_in_case<Step>, many},
      {"timed literals", remove_in_case<TimedLiteral>, many},
      {"conditional effects", remove_in_domain<ConditionalEffect>, many},
      {"adds and deletes", remove_in_domain<Atom>, many},
      {"updates", remove_in_domain<Update>, many},
      {"duration bounds", remove_bounds, many},
      {"inner formulas", remove_inner_formulas},
  };
}

}  // namespace snapcheck::fuzz

#include <functional>

#include "fuzz/generate/simulation.hpp"
#include "fuzz/generate/vocabulary.hpp"
#include "fuzz/rewrite/passes/passes.hpp"

namespace snapcheck::fuzz {
namespace {

/// Puts one of a node's operands in its place.
template <typename Tree, typename Node>
void hoist_operands(Case& example, Selection& selection) {
  for_each<Tree>(example.task, [&](Tree& tree) {
    auto* node = std::get_if<Node>(&tree.node);
    for (std::size_t i = 0; node != nullptr && i < node->operands.size(); ++i) {
      if (selection.take()) {
        tree = Tree(node->operands[i]);
        return;
      }
      if (node->operands.size() > 2 && selection.take()) {
        node->operands.erase(node->operands.begin() + static_cast<std::ptrdiff_t>(i));
      }
    }
  });
}

void cancel_negations(Case& example, Selection& selection) {
  const auto negand = [](Formula& formula) -> Formula* {
    auto* compound = std::get_if<Compound>(&formula.node);
    return compound != nullptr && compound->op == Connective::negation ? &compound->operands.front()
                                                                       : nullptr;
  };
  for_each<Formula>(example.task, [&](Formula& formula) {
    Formula* once = negand(formula);
    Formula* twice = once == nullptr ? nullptr : negand(*once);
    if (twice != nullptr && selection.take()) formula = Formula(*twice);
  });
}

/// Puts a new atom, false or true from the start, in the place of a larger formula.
void use_plain_atoms(Case& example, Selection& selection) {
  std::vector<Signature>& predicates = example.task.domain.predicates;
  const auto make_atom = [&] {
    predicates.push_back({fresh_name("plain", predicates)});
    return Atom{count_of(predicates) - 1};
  };
  std::vector<Atom> made_true;
  for_each<Formula>(example.task, [&](Formula& formula) {
    if (std::holds_alternative<Atom>(formula.node)) return;
    if (selection.take()) {
      formula = {make_atom()};
    } else if (selection.take()) {
      formula = {made_true.emplace_back(make_atom())};
    }
  });
  append(example.task.problem.initial.atoms, made_true);
}

void use_constants(Case& example, Selection& selection) {
  execution::World world(example.task);
  for_each<Expression>(example.task, [&](Expression& expression) {
    if (std::holds_alternative<Rational>(expression.node)) return;
    const bool is_ground = !has<Term>(expression, std::mem_fn(&Term::is_variable)) &&
                           !has<Duration>(expression) && !has<TotalTime>(expression) &&
                           !has<IsViolated>(expression);
    const std::optional<Rational> initial =
        is_ground ? execution::rational_of(world.evaluate(expression, {})) : std::nullopt;
    for (const std::optional<Rational>& value :
         {std::optional<Rational>(0), std::optional<Rational>(1), initial}) {
      if (value && value->is_decimal() && selection.take()) {
        expression = {*value};
        return;
      }
    }
  });
}

/// Makes a duration constraint say just what the action's first step does.
void fix_durations(Case& example, Selection& selection) {
  std::vector<Action>& actions = example.task.domain.actions;
  for (Index number = 0; number < actions.size(); ++number) {
    const auto step = std::ranges::find(example.plan.steps, number, &Step::action);
    if (!actions[number].durative || step == example.plan.steps.end()) continue;
    const Rational duration = step->duration.value_or(1);
    if (!duration.is_decimal() || !selection.take()) continue;
    actions[number].start.bounds = {{Comparator::equal, {duration}}};
    actions[number].end.bounds.clear();
  }
}

/// Keeps only the start, or only the end, of a durative action.
void make_instantaneous(Case& example, Selection& selection) {
  std::vector<Action>& actions = example.task.domain.actions;
  for (Index number = 0; number < actions.size(); ++number) {
    Action& action = actions[number];
    for (const bool keeps_end : {false, true}) {
      if (!action.durative || !selection.take()) continue;
      if (keeps_end) action.start = std::move(action.end);
      action.durative = false;
      action.start.bounds.clear();
      action.invariant.clear();
      action.continuous_effects.clear();
      action.end = {};
      for (ConditionalEffect& effect : action.start.conditional_effects) {
        effect.at_start.clear();
        effect.over_all.clear();
      }
      for (Preference& each : action.preferences) {
        each = {each.name, each.variables, keeps_end ? each.at_end : each.at_start};
      }
      for (Step& step : example.plan.steps) {
        if (step.action != number) continue;
        if (keeps_end) step.start += step.duration.value_or(0);
        step.duration.reset();
      }
    }
  }
}

/// Starts from the state that a step leads to, and drops the step.
void absorb_steps(Case& example, Selection& selection) {
  std::vector<Step>& steps = example.plan.steps;
  const auto first = std::ranges::min_element(steps, {}, &Step::start);
  if (first == steps.end() || !execution::is_executable(*first, example.task) || !selection.take())
    return;
  Task untimed = example.task;
  untimed.problem.timed_literals.clear();
  const Plan alone{{*first}};
  Simulation simulation(untimed, alone);
  simulation.run_until(std::nullopt);
  auto [atoms, values] = simulation.world().state();
  State& initial = example.task.problem.initial = {std::move(atoms), {}};
  for (const auto& [fluent, value] : values) initial.values.push_back({fluent, value.rational()});
  steps.erase(first);
}

/// Turns a timed literal into a step, which more validators read.
void use_steps_for_literals(Case& example, Selection& selection) {
  std::vector<Action>& actions = example.task.domain.actions;
  std::erase_if(example.task.problem.timed_literals, [&](const TimedLiteral& literal) {
    if (!selection.take()) return false;
    example.plan.steps.push_back({count_of(actions), {}, literal.time});
    Action action;
    action.name = fresh_name("timed", actions);
    action.start.effects = literal.effect;
    actions.push_back(std::move(action));
    return true;
  });
}

void sort_steps(Case& example, Selection& selection) {
  if (selection.take()) std::ranges::stable_sort(example.plan.steps, {}, &Step::start);
}

}  // namespace

std::vector<Rewrite> simplifying_passes() {
  return {
      {"hoist-formulas", "Puts an operand for a formula", Pass{hoist_operands<Formula, Compound>}},
      {"cancel-negations", "Removes double negations", in_bulk(cancel_negations)},
      {"hoist-expressions", "Puts an operand for its sum",
       Pass{hoist_operands<Expression, Arithmetic>}},
      {"fix-durations", "Makes a duration that of its action's first step", Pass{fix_durations}},
      {"make-instantaneous", "Keeps only an action's start or end", Pass{make_instantaneous}},
      {"use-constants", "Puts numbers for expressions", Pass{use_constants}},
      {"use-plain-atoms", "Puts new atoms for formulas", Pass{use_plain_atoms}},
      {"absorb-steps", "Starts from the state after the first step", Pass{absorb_steps}},
      {"use-steps-for-literals", "Makes timed literals steps", Pass{use_steps_for_literals}},
      {"sort-steps", "Lists the steps by time", Pass{sort_steps}},
  };
}

}  // namespace snapcheck::fuzz

// Faults about processes and events.

#include <set>

#include "oracle/faults/planting.hpp"

namespace snapcheck::oracle {
namespace {

using namespace reference;

template <typename Rewrite>
Accepts in_event_comparisons(Rewrite rewrite) {
  return in_case([rewrite](Case& example) {
    for (Action& event : example.task.domain.events)
      for_each<Comparison>(event.start.precondition, rewrite);
  });
}

Accepts events_taking(Comparator lower, Comparator upper) {
  return in_event_comparisons([=](Comparison& comparison) {
    if (comparison.op != Comparator::equal)
      comparison.op = comparison.op < Comparator::equal ? upper : lower;
  });
}

void miss_equality(Comparison& comparison) {
  if (comparison.op == Comparator::equal)
    comparison = {Comparator::less, {Rational(0)}, {Rational(0)}};
}

/// Lets these processes or events go ahead only while a new atom is true, and returns it.
Atom gate(std::vector<Action>& actions, Domain& domain) {
  Atom open{count_of(domain.predicates)};
  domain.predicates.push_back({"gate"});
  for (Action& action : actions) action.start.precondition.push_back({open});
  return open;
}

void wait_for_first_step(Case& example) {
  auto& [task, plan] = example;
  if (task.domain.processes.empty() || plan.steps.empty()) return;
  const Atom open = gate(task.domain.processes, task.domain);
  task.problem.timed_literals.push_back(
      {std::ranges::min(plan.steps, {}, &Step::start).start, {.adds = {open}}});
}

void wait_for_time_points(Case& example) {
  auto& [task, plan] = example;
  if (task.domain.events.empty()) return;
  const Atom open = gate(task.domain.events, task.domain);
  std::set<Rational> times{plan.end.value_or(0)};
  for (const Step& step : plan.steps) times.insert({step.start, step.end()});
  for (const Rational& time : times) {
    task.problem.timed_literals.push_back({time, {.adds = {open}}});
    if (time == *times.rbegin()) break;
    task.problem.timed_literals.push_back(
        {time + Rational::power_of_ten(-40), {.deletes = {open}}});
  }
}

void drop_later_waves(Domain& domain) {
  std::set<Index> added;
  for (const Action& event : domain.events) {
    for (const Atom& atom : event.start.effects.adds) added.insert(atom.symbol);
  }
  std::erase_if(domain.events, [&](const Action& event) {
    const Condition& parts = event.start.precondition;
    return std::ranges::none_of(
               parts,
               [](const Formula& part) { return !std::holds_alternative<Atom>(part.node); }) &&
           std::ranges::any_of(parts, [&](const Formula& part) {
             return added.contains(std::get<Atom>(part.node).symbol);
           });
  });
}

void fire_once(GroundPlan& plan) {
  for (SnapAction& event : plan.events) {
    const Index unfired = count_of(plan.atoms);
    plan.atoms.emplace_back();
    plan.initial.atoms.insert(unfired);
    std::get<GroundFormula::Compound>(event.precondition.node)
        .operands.push_back({GroundAtom{unfired}});
    event.effects.deletes.insert(unfired);
  }
}

void ignore_own_bounds(Domain& domain) {
  for (Action& process : domain.processes) {
    std::erase_if(process.start.precondition, [&](const Formula& part) {
      const auto* comparison = std::get_if<Comparison>(&part.node);
      return comparison != nullptr &&
             std::ranges::any_of(process.continuous_effects, [&](const ContinuousEffect& effect) {
               return comparison->left == Expression{effect.fluent};
             });
    });
  }
}

}  // namespace

std::vector<Fault> event_faults() {
  using enum Comparator;
  return {
      {"events-miss-touches", "an event fires only if a value passes its bound",
       events_taking(greater, less)},
      {"events-fire-on-touches", "an event fires when a value touches its strict bound",
       events_taking(at_least, at_most)},
      {"events-miss-equalities", "no event fires on an equation",
       in_event_comparisons(miss_equality)},
      {"events-wait-for-steps", "events are looked for only at the plan's time points",
       in_case(wait_for_time_points)},
      {"events-do-not-cascade", "an event that needs another's effect never fires",
       in_each<Domain>(drop_later_waves)},
      {"events-fire-once", "a ground event never fires a second time", in_ground_plan(fire_once)},
      {"processes-wait-for-first-step", "no process runs before the plan's first step",
       in_case(wait_for_first_step)},
      {"processes-never-stop-themselves", "a process ignores a bound on what it changes",
       in_each<Domain>(ignore_own_bounds)},
      {"end-marker-ignored", "the world stops at the last step, whatever the plan says",
       in_each<Plan>([](Plan& plan) { plan.end.reset(); })},
      {"world-runs-on", "processes and events go on for a while after the end",
       in_ground_plan([](GroundPlan& plan) {
         if (plan.is_autonomous) plan.end += Rational(1, 2);
       })},
  };
}

}  // namespace snapcheck::oracle

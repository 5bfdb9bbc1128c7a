// Changes that add probes.

#include "execution/footprints.hpp"
#include "fuzz/generate/change.hpp"
#include "fuzz/generate/chart.hpp"
#include "fuzz/generate/probe.hpp"
#include "fuzz/generate/simulation.hpp"
#include "fuzz/generate/vocabulary.hpp"
#include "pddl/strata.hpp"
#include "pddl/walk.hpp"

namespace snapcheck::fuzz {
namespace {

using enum Feature;
using execution::Event;

/// One of the world's reads, or for a derived atom something that it rests on.
std::optional<Ground> choose_target(execution::World& world, Choices& choices,
                                    const Policy& policy) {
  if (const Domain& domain = world.task().domain; !domain.rules.empty()) {
    // What has been static so far can be written too.
    execution::Footprints(world.task(), {std::vector(domain.predicates.size(), true),
                                         std::vector(domain.functions.size(), true)})
        .extend_reads(world);
    auto& reads = world.reads();
    reads.erase(std::remove_if(reads.begin(), reads.end(),
                               [&](execution::Cell cell) { return world.is_derived(cell); }),
                reads.end());
  }
  if (world.reads().empty()) return std::nullopt;
  const execution::Cell cell = choices.among(world.reads());
  if (!world.is_fluent(cell)) return world.atom(cell);
  return policy.allows(numeric_fluents) ? std::optional(world.fluent(cell)) : std::nullopt;
}

/// Sets the world's reads to what an event of the current time point writes, or to all it touches.
void list_touches(Simulation& simulation, const Event& event, const Case& example,
                  bool writes_only) {
  simulation.take(event);
  execution::World& world = simulation.world();
  world.reads().clear();
  std::vector touches(simulation.touches().begin(), simulation.touches().end());
  std::ranges::stable_sort(touches, {}, [](const Simulation::Touch& touch) {
    return std::pair(touch.event, touch.access == execution::Access::read);
  });
  for (const Simulation::Touch& touch : touches) {
    if (!writes_only || touch.access != execution::Access::read)
      world.reads().push_back(touch.cell);
  }
  if (writes_only || event.role == Event::Role::timed_literal) return;
  const Action& action = example.task.domain.actions[example.plan.steps[event.source].action];
  const Snap& snap = event.role == Event::Role::end ? action.end : action.start;
  execution::Scope scope = simulation.scope_of(event.source);
  world.test(snap.precondition, scope);
  for (const DurationBound& bound : snap.bounds) world.evaluate(bound.value, scope);
}

/// One that nothing else touches, so that what is done to it cannot fail in a second place.
Ground new_target(Task& task, Choices& choices, const Policy& policy) {
  const std::size_t objects = task.problem.objects.size();
  Index arity =
      objects == 0 || objects > few_objects ? 0 : choices.one_of<Index>({0, 0, 1, 2, 2, 3, 5});
  arity = std::min(arity, policy.most_probed_arguments);
  Terms arguments;
  while (arguments.size() < arity) arguments.push_back(Term::object(choices.below(objects)));
  if (arity <= 3 && policy.allows(numeric_fluents) && choices.chance(50)) {
    const Rational value = choose_number(choices, policy);
    Fluent fluent{new_fluent("met-f", arity, value, task).symbol, arguments};
    if (policy.has(undefined_fluents) && choices.chance(30))
      std::erase(task.problem.initial.values, FluentValue{fluent, value});
    return fluent;
  }
  Atom atom{new_flag("met", arity, task.domain).symbol, arguments};
  if (choices.chance(50)) task.problem.initial.atoms.push_back(atom);
  return atom;
}

/// An instance of a new target that is easily taken for it: two arguments change places, or one is
/// another object.
Ground sibling_of(Ground target, const Task& task, Choices& choices) {
  match(target, [&](auto& application) {
    Terms& terms = application.arguments;
    if (terms.empty()) return;
    Term& term = choices.chance(60) ? terms.back() : choices.among(terms);
    if (term != terms.front() && choices.chance(50)) return std::swap(term, terms.front());
    term.index = (term.index + 1) % count_of(task.problem.objects);
  });
  return target;
}

/// The basic atom or the fluent that turns.
std::optional<Ground> subject_of(const Turn& turn, const Domain& domain) {
  std::optional<Ground> found;
  for_each<Fluent>(turn.formula, [&](const Fluent& fluent) { found = fluent; });
  for_each<Atom>(turn.formula, [&](const Atom& atom) {
    if (!snapcheck::derived_predicates(domain)[atom.symbol]) found = atom;
  });
  return found;
}

/// Something that the step at this time of a sequence writes, or else touches in any way.
std::optional<Ground> touched_at(const Rational& time, bool writes_only, const Case& example,
                                 Choices& choices, const Policy& policy) {
  Simulation simulation(example.task, example.plan);
  simulation.run_until(time);
  list_touches(simulation, simulation.now().front(), example, writes_only);
  return choose_target(simulation.world(), choices, policy);
}

/// Gives the target another status, and if `until` is later, its own again then.
void disturb(const Ground& target, const Rational& from, const Rational& until, Case& example,
             Choices& choices, const Policy& policy) {
  const Status kept =
      status_at(policy.is_untimed ? from : from + (policy.gap / 2), target, example);
  const Rational nudge = choose_nudge(choices, policy);
  const Status broken{!kept.is_set,
                      kept.value + (choices.chance(50) ? nudge : nudge / policy.gap * 20)};
  set_at(from, target, broken, example, choices, policy);
  if (until > from) set_at(until, target, kept, example, choices, policy);
}

void touch(Probe& probe, Choices& choices) { choices.chance(30) ? probe.read() : probe.write(); }

}  // namespace

bool stage_meeting(Case& example, Choices& choices, const Policy& policy) {
  const History history = history_of(example.task, example.plan);
  Rational time = decimal_near(choices.among(history.times));
  const Ground target = new_target(example.task, choices, policy);
  enum Way : std::uint8_t { at_once, in_one_snap, just_later, later, in_one_step };
  const auto some_way = [&] {
    return choices.weighted<Way>({{at_once, 8},
                                  {in_one_snap, policy.is_untimed ? 16U : 3U},
                                  {just_later, 2},
                                  {later, 1},
                                  {in_one_step, 1}});
  };
  Way way = some_way();
  Probe first(example, target, time, choices, policy,
              way == in_one_step ? Probe::Actor::start_of_a_step : Probe::Actor::any);
  touch(first, choices);
  // A third may come between the two that clash, or hide one of them.
  for (Index left = choices.chance(35) ? 2 : 1; left > 0; --left, way = some_way()) {
    if (way == in_one_step) first.move_to_end();
    if (way == in_one_step || way == in_one_snap) {
      touch(first, choices);
      continue;
    }
    if (way != at_once) time += way == later ? policy.unit : policy.gap;
    const Ground other = choices.chance(25) ? sibling_of(target, example.task, choices) : target;
    if (choices.chance(20)) {
      set_at(time, other, {choices.chance(50), choices.below(3)}, example, choices, policy);
    } else {
      Probe next(example, other, time, choices, policy);
      touch(next, choices);
    }
  }
  return true;
}

bool probe_turn(Case& example, Choices& choices, const Policy& policy) {
  const History history = history_of(example.task, example.plan);
  if (history.turns.empty()) return false;
  const Turn& turn = choices.among(history.turns);
  const std::optional<Ground> target = !history.moving.empty() && choices.chance(30)
                                           ? choices.among(history.moving)
                                           : subject_of(turn, example.task.domain);
  if (!target) return false;
  const Rational time = turn.time + (choices.chance(50) ? choose_nudge(choices, policy) : 0);
  Probe probe(example, *target, decimal_near(abs(time)), choices, policy);
  choices.chance(60) ? probe.read() : probe.write();
  return true;
}

bool probe_event(Case& example, Choices& choices, const Policy& policy) {
  const std::vector<Event> events = execution::sorted_events(example.task, example.plan);
  if (events.empty()) return false;
  Rational time = choices.among(events).time;
  Simulation simulation(example.task, example.plan);
  simulation.run_until(time);
  const std::span<const Event> now = simulation.now();
  const Event* event = &choices.among(now);
  // The end of a step of no duration needs what its start remembers.
  if (event->role == Event::Role::end && !simulation.is_running(event->source)) {
    simulation.take(*std::ranges::find(now, event->source, &Event::source));
  }
  const bool reads = choices.chance(40);
  list_touches(simulation, *event, example, reads);
  const std::optional<Ground> target = choose_target(simulation.world(), choices, policy);
  if (!target) return false;

  if (choices.chance(25)) time = abs(time + choose_nudge(choices, policy));
  Probe probe(example, *target, time, choices, policy);
  reads ? probe.read() : probe.write();
  return true;
}

bool break_invariant(Case& example, Choices& choices, const Policy& policy) {
  if (example.plan.steps.empty()) return false;
  const Index number = choices.below(example.plan.steps.size());
  const Step step = example.plan.steps[number];
  if (step.duration.value_or(0) == 0) return false;
  const Rational& length = step.duration.value();
  const Rational end = step.start + length;
  const Rational inside = step.start + (length * Rational(choices.between(1, 3), 4));
  const Rational from = choices.one_of<Rational>(
      {inside, inside, inside, step.start, step.start + policy.gap, abs(end - policy.gap), end});
  const Rational until =
      choices.one_of<Rational>({from + policy.gap, from + (length / 8), end, end + policy.gap});

  Simulation simulation(example.task, example.plan);
  simulation.run_until(from + (policy.gap / 2));
  execution::World& world = simulation.world();
  execution::Scope scope = simulation.scope_of(number);
  const Action& action = example.task.domain.actions[step.action];
  world.reads().clear();
  world.test(action.invariant, scope);
  for (const ConditionalEffect& effect : action.end.conditional_effects) {
    world.ranges().for_each(effect.variables, scope.binding,
                            [&] { world.test(effect.over_all, scope); });
  }
  const std::optional<Ground> target = choose_target(world, choices, policy);
  if (target) disturb(*target, from, until, example, choices, policy);
  return target.has_value();
}

bool break_precondition(Case& example, Choices& choices, const Policy& policy) {
  if (example.plan.steps.empty()) return false;
  const Rational time = choices.among(example.plan.steps).start;
  const std::optional<Ground> target = touched_at(time, false, example, choices, policy);
  if (!target) return false;
  // Mostly around the step, and else just before it or just after it.
  const auto [from, until] = choices.weighted<std::pair<int, int>>(
      {{{-1, 1}, 5}, {{-1, -1}, 2}, {{-2, -1}, 2}, {{1, 2}, 1}});
  disturb(*target, time + Rational(from, 3), time + Rational(until, 3), example, choices, policy);
  return true;
}

bool need_stale_value(Case& example, Choices& choices, const Policy& policy) {
  if (example.plan.steps.empty()) return false;
  const Rational time = choices.among(example.plan.steps).start;
  const std::optional<Ground> target = touched_at(time, true, example, choices, policy);
  if (!target) return false;
  const Rational half(1, 2);
  const bool is_late = choices.chance(65);
  const Status stale = status_at(is_late ? time : time + half, *target, example);
  const Rational due = is_late ? time + half + choices.one_of({0, 0, 1, 9}) : time - half;
  Probe(example, *target, due, choices, policy).need(stale);
  return true;
}

bool undo_goal(Case& example, Choices& choices, const Policy& policy) {
  Simulation simulation(example.task, example.plan);
  simulation.run_until(std::nullopt);
  execution::World& world = simulation.world();
  execution::Scope no_variables;
  world.reads().clear();
  world.test(example.task.problem.goal, no_variables);
  const std::optional<Ground> target = choose_target(world, choices, policy);
  const Rational from = count_of(example.plan.steps) + 1;
  if (target)
    disturb(*target, from, choices.chance(30) ? from + 1 : from, example, choices, policy);
  return target.has_value();
}

bool ask_for_more(Case& example, Choices& choices, const Policy& policy) {
  if (example.plan.steps.empty()) return false;
  const Rational time = choices.among(example.plan.steps).start;
  const std::optional<Ground> target =
      touched_at(time, choices.chance(70), example, choices, policy);
  const Atom* atom = target ? std::get_if<Atom>(&*target) : nullptr;
  if (atom == nullptr || status_at(count_of(example.plan.steps) + 1, *atom, example).is_set)
    return false;
  Condition& goal = example.task.problem.goal;
  goal.insert(goal.begin() + choices.below(goal.size() + 1), {*atom});
  return true;
}

bool add_idle_step(Case& example, Choices& choices, const Policy& policy) {
  const std::vector<Object>& objects = example.task.problem.objects;
  if (objects.empty()) return false;
  Instance instance;
  const Index object = choices.below(objects.size());
  instance.add(object, objects[object].types.front());
  const bool lasts = choose_to_last(choices, policy, 50);
  add_empty_step("idle", instance, policy.origin, lasts ? std::optional(policy.unit) : std::nullopt,
                 example);
  // A negative duration meets this bound.
  for (DurationBound& bound : example.task.domain.actions.back().start.bounds)
    bound.op = Comparator::at_most;
  return true;
}

}  // namespace snapcheck::fuzz

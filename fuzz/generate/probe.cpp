// Changes that add a step of a new action, which touches one chosen atom or fluent.

#include "execution/footprints.hpp"
#include "fuzz/generate/author.hpp"
#include "fuzz/generate/change.hpp"
#include "fuzz/generate/rules.hpp"
#include "fuzz/generate/simulation.hpp"
#include "fuzz/generate/vocabulary.hpp"
#include "pddl/walk.hpp"

namespace snapcheck::fuzz {
namespace {

using enum Feature;
using execution::Event;

/// A ground atom or fluent, as it is at some time.
struct Target {
  std::variant<Atom, Fluent> ground;
  bool is_set;
  Rational value{};

  bool is_fluent() const { return ground.index() == 1; }
};

/// A new action whose parameters are the target's arguments, and a step of it.
class Probe {
 public:
  Probe(const Target& target, Domain& domain)
      : target_(&target), domain_(&domain), lifted_(target.ground) {
    match(lifted_, [&](auto& application) {
      action_.parameters =
          (target.is_fluent() ? domain.functions : domain.predicates)[application.symbol]
              .parameters;
      for (Term& term : application.arguments) {
        step_.arguments.push_back(term.index);
        term = Term::variable(count_of(step_.arguments) - 1);
      }
    });
  }

  /// Puts one snap action at the time: an instant, or the start or the end of a longer step.
  Snap& place(const Rational& time, Choices& choices, const Policy& policy) {
    step_.start = time;
    action_.durative = !policy.allows(instantaneous_steps) || choices.chance(40);
    if (!action_.durative) return action_.start;
    step_.duration = policy.unit;
    action_.start.bounds.push_back({Comparator::equal, literal_for(policy.unit)});
    if (time < policy.unit || choices.chance(50)) return action_.start;
    step_.start -= policy.unit;
    return action_.end;
  }

  /// Makes the atom true or false, or gives the fluent the value.
  void set(Snap& snap, bool holds, const Rational& value) const {
    if (target_->is_fluent()) {
      snap.effects.updates.push_back({Assignment::assign, fluent(), literal_for(value)});
    } else {
      (holds ? snap.effects.adds : snap.effects.deletes).push_back(std::get<Atom>(lifted_));
    }
  }

  void write(Snap& snap, Choices& choices, const Policy& policy) const {
    const bool holds = choices.chance(50);
    set(snap, holds, choices.chance(50) ? target_->value : target_->value + 1);
    if (target_->is_fluent() && choices.chance(60)) {
      snap.effects.updates.back().op = choices.one_of({Assignment::increase, Assignment::decrease});
    } else if (!target_->is_fluent() && policy.has(contradictory_effects) && choices.chance(30)) {
      set(snap, !holds, 0);
    }
    if (policy.has(conditional_effects) && choices.chance(30)) {
      Formula guard = reading(choices, policy);
      if (choices.chance(50)) guard = negated(std::move(guard));
      snap.conditional_effects.push_back(
          {{}, {}, {}, {std::move(guard)}, std::exchange(snap.effects, {})});
    }
  }

  /// Reads the target in one of the places that count as reading, or in the one that does not.
  void read(Snap& snap, Choices& choices, const Policy& policy) {
    const bool is_number = target_->is_fluent() && target_->is_set;
    const bool may_bound =
        is_number && action_.durative && (&snap == &action_.start || policy.allows(bounds_at_end));
    enum Place : std::uint8_t { precondition, effect_condition, invariant, bound, preference };
    switch (
        choices.weighted<Place>({{precondition, 4},
                                 {effect_condition, policy.allows(conditional_effects) ? 1U : 0U},
                                 {invariant, action_.durative ? 2U : 0U},
                                 {bound, may_bound ? 5U : 0U},
                                 {preference, policy.has(preferences) ? 6U : 0U}})) {
      case precondition: snap.precondition.push_back(reading(choices, policy)); break;
      case effect_condition: {
        Formula guard = reading(choices, policy);
        snap.conditional_effects.push_back(
            {{}, {}, {}, {choices.chance(50) ? negated(guard) : guard}, {}});
        break;
      }
      case preference: {
        Preference& wish = action_.preferences.emplace_back(Preference{"probed"});
        (&snap == &action_.end ? wish.at_end : wish.at_start).push_back(reading(choices, policy));
        break;
      }
      case invariant: action_.invariant.push_back(reading(choices, policy)); break;
      default:
        action_.start.bounds.clear();
        snap.bounds.push_back(
            {Comparator::equal, arithmetic(Operator::add, Expression{fluent()},
                                           literal_for(policy.unit - target_->value))});
    }
  }

  void add_to(Case& example) {
    std::vector<Action>& actions = example.task.domain.actions;
    action_.name = fresh_name("probe", actions);
    step_.action = count_of(actions);
    actions.push_back(std::move(action_));
    example.plan.steps.push_back(std::move(step_));
  }

 private:
  Fluent fluent() const { return std::get<Fluent>(lifted_); }

  /// The fluent may stand on either side, and as any operand.
  Comparison comparison(Choices& choices, const Policy& policy) const {
    Comparison result{Comparator::equal, {fluent()}, literal_for(target_->value)};
    if (choices.chance(70)) {
      const auto op = static_cast<Operator>(choices.below(policy.allows(unary_minus) ? 5 : 4));
      const bool is_first = op == Operator::divide || choices.chance(50);
      const Expression two{Rational(2)};
      for (Expression* side : {&result.left, &result.right}) {
        if (op == Operator::negate) {
          *side = arithmetic(op, *side);
        } else {
          *side = is_first ? arithmetic(op, *side, two) : arithmetic(op, two, *side);
        }
      }
    }
    if (choices.chance(30)) std::swap(result.left, result.right);
    return result;
  }

  /// A formula about the target that is true, unless it is a fluent without a value.
  Formula reading(Choices& choices, const Policy& policy) const {
    Formula formula = target_->is_fluent() ? Formula{comparison(choices, policy)}
                                           : Formula{std::get<Atom>(lifted_)};
    if (!target_->is_fluent() && !target_->is_set) formula = negated(std::move(formula));
    for (int level = 0; level < 3 && policy.has(Feature::derived_predicates) && choices.chance(65);
         ++level) {
      const bool negates = policy.allows(strata) && policy.allows(negation) && choices.chance(50);
      formula = behind_rule(negates ? negated(formula) : formula, action_.parameters, *domain_);
      if (negates) formula = negated(std::move(formula));
    }
    if (!policy.has(disjunction) || !choices.chance(40)) return formula;
    // Its value does not matter here, but it occurs.
    const Formula truth = policy.has(empty_connectives) ? Formula{Compound{}} : formula;
    if (choices.chance(50)) formula = negated(std::move(formula));
    return {Compound{Connective::disjunction, {truth, std::move(formula)}}};
  }

  const Target* target_;
  Domain* domain_;
  std::variant<Atom, Fluent> lifted_;
  Action action_;
  Step step_;
};

/// One of the world's reads, or for a derived atom something that it rests on.
std::optional<Target> choose_target(execution::World& world, Choices& choices,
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
  if (!world.is_fluent(cell)) return Target{world.atom(cell), world.is_set(cell)};
  if (!policy.allows(numeric_fluents)) return std::nullopt;
  return Target{world.fluent(cell), world.is_set(cell), world.value(cell).rational()};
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

}  // namespace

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
  const std::optional<Target> target = choose_target(simulation.world(), choices, policy);
  if (!target) return false;

  if (choices.chance(25)) time = abs(time + choose_nudge(choices, policy));
  Probe probe(*target, example.task.domain);
  Snap& snap = probe.place(time, choices, policy);
  reads ? probe.read(snap, choices, policy) : probe.write(snap, choices, policy);
  probe.add_to(example);
  if (choices.chance(50)) std::swap(example.plan.steps.front(), example.plan.steps.back());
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
  const std::optional<Target> target = choose_target(world, choices, policy);
  if (!target) return false;

  const auto set_at = [&](const Rational& time, bool holds, const Rational& value) {
    Probe probe(*target, example.task.domain);
    Snap snap;
    probe.set(snap, holds, value);
    const bool is_literal = time.is_decimal() && value.is_decimal() &&
                            policy.has(target->is_fluent() ? timed_fluents : timed_literals);
    if (is_literal) {
      for_each<Term>(snap.effects, [&](Term& term) {
        term =
            match(target->ground, [&](const auto& ground) { return ground.arguments[term.index]; });
      });
      example.task.problem.timed_literals.push_back({time, std::move(snap.effects)});
      return;
    }
    probe.place(time, choices, policy).effects = std::move(snap.effects);
    probe.add_to(example);
  };
  const Rational nudge = choose_nudge(choices, policy);
  set_at(from, !target->is_set,
         target->value + (choices.chance(50) ? nudge : nudge / policy.gap * 20));
  if (until > from) set_at(until, target->is_set, target->value);
  return true;
}

bool add_idle_step(Case& example, Choices& choices, const Policy& policy) {
  const std::vector<Object>& objects = example.task.problem.objects;
  if (objects.empty()) return false;
  std::vector<Action>& actions = example.task.domain.actions;
  Step step{count_of(actions), {choices.below(objects.size())}, policy.origin};
  Action action;
  action.name = fresh_name("idle", actions);
  action.parameters.push_back({"x", objects[step.arguments.front()].types.front()});
  action.durative = !policy.allows(instantaneous_steps) || choices.chance(50);
  if (action.durative) {
    step.duration = policy.unit;
    action.start.bounds.push_back({Comparator::at_most, literal_for(policy.unit)});
  }
  actions.push_back(std::move(action));
  example.plan.steps.push_back(std::move(step));
  return true;
}

}  // namespace snapcheck::fuzz

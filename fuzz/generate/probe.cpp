#include "fuzz/generate/probe.hpp"

#include "fuzz/generate/author.hpp"
#include "fuzz/generate/chart.hpp"
#include "fuzz/generate/rules.hpp"
#include "fuzz/generate/vocabulary.hpp"

namespace snapcheck::fuzz {
namespace {

using enum Feature;

Effects plain_effects(const Ground& target, const Status& wanted) {
  if (const auto* fluent = std::get_if<Fluent>(&target))
    return {.updates = {{Assignment::assign, *fluent, literal_for(wanted.value)}}};
  const std::vector atoms{std::get<Atom>(target)};
  return wanted.is_set ? Effects{.adds = atoms} : Effects{.deletes = atoms};
}

/// The fluent may stand on either side, and as any operand.
Comparison equation(const Fluent& fluent, const Rational& value, Choices& choices,
                    const Policy& policy) {
  Comparison result{Comparator::equal, {fluent}, literal_for(value)};
  if (choices.chance(70)) {
    const auto op = static_cast<Operator>(choices.below(policy.has(unary_minus) ? 5 : 4));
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
  if (choices.chance(30)) result.op = choices.one_of({Comparator::at_least, Comparator::at_most});
  return result;
}

}  // namespace

Status status_at(const Rational& time, const Ground& target, const Case& example) {
  Status status;
  follow_until(example, time, [&](execution::World& world) {
    status = {world.is_set(match(target, [&](const auto& each) { return world.cell(each, {}); }))};
    if (const auto* fluent = std::get_if<Fluent>(&target); fluent != nullptr && status.is_set)
      status.value = rational_near(world.curve(world.cell(*fluent, {}))(time));
  });
  return status;
}

Step add_empty_step(std::string_view name, const Instance& instance, const Rational& start,
                    const std::optional<Rational>& duration, Case& example) {
  std::vector<Action>& actions = example.task.domain.actions;
  Action action;
  action.name = fresh_name(name, actions);
  action.parameters = instance.parameters;
  action.durative = duration.has_value();
  if (duration) action.start.bounds.push_back({Comparator::equal, literal_for(*duration)});
  actions.push_back(std::move(action));
  return example.plan.steps.emplace_back(
      Step{count_of(actions) - 1, instance.arguments, start, duration});
}

Probe::Probe(Case& example, Ground target, Rational time, Choices& choices, const Policy& policy,
             Actor actor)
    : example_(&example),
      choices_(&choices),
      policy_(&policy),
      target_(std::move(target)),
      lifted_(target_),
      time_(std::move(time)) {
  Domain& domain = example.task.domain;
  match(lifted_, [&](auto& application) {
    const Signature& signature =
        (target_.index() == 0 ? domain.predicates : domain.functions)[application.symbol];
    for (Index i = 0; i < application.arguments.size(); ++i) {
      Term& term = application.arguments[i];
      term = instance_.add(term.index, signature.parameters[i].type);
    }
  });
  add_step(actor);
  const Index arity = count_of(instance_.arguments);
  if (actor != Actor::any || !policy.has(events) || arity > 2 || !choices.chance(60)) return;

  const Atom due = new_flag("due", arity, domain);
  snap().effects.adds.push_back(due);
  Action event;
  event.name = fresh_name("trip", domain.events);
  event.parameters = instance_.parameters;
  event.start = {.bounds = {},
                 .precondition = {{due}},
                 .effects = {.deletes = {due}},
                 .conditional_effects = {}};
  number_ = count_of(domain.events);
  domain.events.push_back(std::move(event));
  is_event_ = true;
  is_at_end_ = false;
}

void Probe::add_step(Actor actor) {
  const Rational& unit = policy_->unit;
  const bool lasts = (actor == Actor::start_of_a_step && !policy_->is_untimed) ||
                     choose_to_last(*choices_, *policy_, 40);
  is_at_end_ = lasts && actor == Actor::any && time_ >= unit && choices_->chance(50);
  number_ = add_empty_step("probe", instance_, is_at_end_ ? time_ - unit : time_,
                           lasts ? std::optional(unit) : std::nullopt, *example_)
                .action;
  // The order of the lines must not matter.
  std::vector<Step>& steps = example_->plan.steps;
  if (choices_->chance(50)) std::swap(steps.front(), steps.back());
}

Action& Probe::action() {
  Domain& domain = example_->task.domain;
  return (is_event_ ? domain.events : domain.actions)[number_];
}

Snap& Probe::snap() { return is_at_end_ ? action().end : action().start; }

void Probe::move_to_end() {
  if (action().durative && !std::exchange(is_at_end_, true)) time_ += policy_->unit;
}

Effects Probe::effects_for(const Status& wanted) {
  Effects effects = plain_effects(lifted_, wanted);
  if (effects.updates.empty()) return effects;
  const Status now = status_at(time_, target_, *example_);
  using enum Assignment;
  const Index scales = policy_->allows(scaling) && now.value != 0 && wanted.value != 0 ? 1 : 0;
  Update& update = effects.updates.front();
  update.op = choices_->weighted<Assignment>(
      {{assign, 2}, {increase, 2}, {decrease, 1}, {scale_up, scales}, {scale_down, scales}});
  switch (update.op) {
    case increase: update.value = literal_for(wanted.value - now.value); break;
    case decrease: update.value = literal_for(now.value - wanted.value); break;
    case scale_up: update.value = literal_for(wanted.value / now.value); break;
    case scale_down: update.value = literal_for(now.value / wanted.value); break;
    default: break;
  }
  return effects;
}

void Probe::add(Effects effects, bool fires) {
  ConditionalEffect effect;
  if (policy_->has(conditional_effects) && choices_->chance(40)) {
    // A condition on the target itself is a read of it too.
    Formula guard =
        choices_->chance(40) ? reading() : negated({new_flag("never", 0, example_->task.domain)});
    const bool is_remembered =
        is_at_end_ && policy_->has(effects_across_time) && choices_->chance(40);
    conjoin(is_remembered ? effect.at_start : effect.condition,
            fires ? std::move(guard) : opposite_of(std::move(guard)));
  }
  // Each object repeats the effect.
  if (policy_->has(quantified_effects) && choices_->chance(12))
    effect.variables = plain_variables(count_of(instance_.arguments), 1);
  if (effect.has_condition() || !effect.variables.empty()) {
    effect.effects = std::move(effects);
    return snap().conditional_effects.push_back(std::move(effect));
  }
  append(snap().effects.adds, effects.adds);
  append(snap().effects.deletes, effects.deletes);
  append(snap().effects.updates, effects.updates);
}

void Probe::set(const Status& wanted) { add(effects_for(wanted), true); }

void Probe::write() {
  Status wanted{choices_->chance(50)};
  if (target_.index() == 1) {
    const Rational now = status_at(time_, target_, *example_).value;
    wanted.value = choices_->one_of<Rational>({now, now + 1, now * 2, now - 2});
  }
  Effects effects = effects_for(wanted);
  add(std::move(effects), choices_->chance(70));
}

/// In a sequence without negation, an atom can only be said to be true.
Formula Probe::stating(const Status& status) {
  const bool is_positive = status.is_set || (policy_->is_untimed && !policy_->allows(negation));
  return match(
      lifted_, [&](const Atom& atom) { return is_positive ? Formula{atom} : negated({atom}); },
      [&](const Fluent& fluent) {
        return Formula{equation(fluent, status.value, *choices_, *policy_)};
      });
}

void Probe::need(const Status& status) { conjoin(snap().precondition, stating(status)); }

/// A formula about the target that is true, unless it is a fluent without a value.
Formula Probe::reading() {
  Formula formula = stating(status_at(time_, target_, *example_));
  for (int level = 0;
       level < 3 && policy_->has(Feature::derived_predicates) && choices_->chance(65); ++level) {
    const bool negates =
        policy_->allows(strata) && policy_->allows(negation) && choices_->chance(50);
    formula = behind_rule(negates ? negated(formula) : formula, instance_.parameters,
                          example_->task.domain);
    if (negates) formula = negated(std::move(formula));
  }
  if (!policy_->has(disjunction) || !choices_->chance(40)) return formula;
  // Its value does not matter here, but it occurs.
  const Formula truth = policy_->has(empty_connectives) ? Formula{Compound{}} : formula;
  if (choices_->chance(50)) formula = negated(std::move(formula));
  return {Compound{Connective::disjunction, {truth, std::move(formula)}}};
}

void Probe::read() {
  Task& task = example_->task;
  const auto* fluent = std::get_if<Fluent>(&lifted_);
  const bool lasts = action().durative;
  const bool may_bound =
      fluent != nullptr && lasts && (!is_at_end_ || policy_->allows(bounds_at_end));
  enum Place : std::uint8_t {
    precondition,
    effect_condition,
    invariant,
    amount,
    bound,
    preference
  };
  switch (choices_->weighted<Place>(
      {{precondition, 4},
       {effect_condition, policy_->allows(conditional_effects) ? 2U : 0U},
       {invariant, lasts ? 2U : 0U},
       {amount, fluent != nullptr ? 3U : 0U},
       {bound, may_bound ? 5U : 0U},
       {preference, policy_->has(preferences) && !is_event_ ? 6U : 0U}})) {
    case precondition: return conjoin(snap().precondition, reading());
    case invariant: return conjoin(action().invariant, reading());
    case effect_condition: {
      ConditionalEffect effect{{}, {}, {}, {}, {.adds = {new_flag("seen", 0, task.domain)}}};
      const Formula guard = reading();
      conjoin(effect.condition, choices_->chance(50) ? negated(guard) : guard);
      return snap().conditional_effects.push_back(std::move(effect));
    }
    case amount: {
      const Assignment op = choices_->one_of({Assignment::increase, Assignment::assign});
      Effects copy{.updates = {{op, new_fluent("copy", 0, 1, task), {*fluent}}}};
      return add(std::move(copy), choices_->chance(70));
    }
    case preference: {
      Preference wish{"probed"};
      conjoin(is_at_end_ ? wish.at_end : wish.at_start, reading());
      return action().preferences.push_back(std::move(wish));
    }
    default:
      const Rational rest = policy_->unit - status_at(time_, target_, *example_).value;
      // Beside another bound, it is not the first that is read.
      if (!policy_->has(duration_inequalities)) action().start.bounds.clear();
      for (DurationBound& other : action().start.bounds) other.op = Comparator::at_most;
      snap().bounds.push_back(
          {action().start.bounds.empty() ? Comparator::equal : Comparator::at_least,
           arithmetic(Operator::add, Expression{*fluent}, literal_for(rest))});
  }
}

void set_at(const Rational& time, const Ground& target, const Status& wanted, Case& example,
            Choices& choices, const Policy& policy) {
  if (time.is_decimal() && wanted.value.is_decimal() &&
      policy.has(target.index() == 0 ? timed_literals : timed_fluents) && choices.chance(70)) {
    example.task.problem.timed_literals.push_back({time, plain_effects(target, wanted)});
  } else {
    Probe(example, target, time, choices, policy).set(wanted);
  }
}

}  // namespace snapcheck::fuzz

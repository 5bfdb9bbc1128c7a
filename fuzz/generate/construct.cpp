#include "fuzz/generate/construct.hpp"

#include "fuzz/generate/author.hpp"
#include "fuzz/generate/rules.hpp"
#include "fuzz/generate/simulation.hpp"
#include "fuzz/generate/vocabulary.hpp"
#include "oracle/case/sequence.hpp"

namespace snapcheck::fuzz {
namespace {

using enum Feature;
using execution::Event;

Rational choose_time(Choices& choices, const Policy& policy) {
  Rational time = policy.origin + (policy.unit * choices.below(policy.slots));
  if (choices.chance(policy.jitter_percent)) time = abs(time + choose_nudge(choices, policy));
  return time;
}

Rational choose_duration(Choices& choices, const Policy& policy) {
  if (policy.has(zero_durations) && choices.chance(35)) return 0;
  const Rational duration = policy.unit * choices.between(1, std::max<Index>(policy.slots / 2, 2));
  return choices.chance(policy.jitter_percent) ? duration + policy.gap : duration;
}

Binding choose_arguments(const Action& action, execution::Ranges& ranges, Choices& choices,
                         const Policy& policy) {
  Binding arguments;
  for (const Variable& parameter : action.parameters) {
    const std::span<const Index> objects = ranges.of(parameter.type);
    const bool aliases = policy.has(aliased_arguments) && !arguments.empty() &&
                         contains(objects, arguments.back()) && choices.chance(50);
    arguments.push_back(aliases ? Index{arguments.back()} : choices.among(objects));
  }
  return arguments;
}

void add_actions(Task& task, execution::World& world, Choices& choices, const Policy& policy) {
  task.domain.actions.reserve(policy.actions + 3);
  for (Index i = 0; i < policy.actions; ++i) {
    Action action;
    action.name = fresh_name("do", task.domain.actions);
    action.durative =
        !policy.has(instantaneous_steps) || (!policy.is_sequential && choices.chance(55));
    const Index count =
        choices.between(std::min<Index>(policy.most_arguments, 1), policy.most_arguments);
    action.parameters = choose_variables(0, count, task.domain, choices, policy);
    for (Variable& parameter : action.parameters) {
      if (world.ranges().of(parameter.type).empty()) {
        parameter.type = choices.among(task.problem.objects).types.front();
      }
    }
    Author author(world, &action, choices, policy);
    author.add_effects(action.start);
    if (action.durative) author.add_effects(action.end);
    task.domain.actions.push_back(std::move(action));
  }
}

void add_timed_literals(Problem& problem, Author& author, Choices& choices, const Policy& policy) {
  const bool has_values = policy.has(timed_fluents) && policy.has(numeric_fluents);
  if (policy.is_sequential || (!has_values && !policy.has(timed_literals))) return;
  for (Index count = choices.between(1, 2); count > 0; --count) {
    TimedLiteral literal{choose_time(choices, policy), {}};
    if (choices.chance(20)) literal.time += policy.unit * policy.slots;
    if (has_values && (!policy.has(timed_literals) || choices.chance(50))) {
      literal.effect.updates.push_back(
          {Assignment::assign, author.fluent(), {choose_number(choices, policy)}});
    } else {
      const bool deletes = choices.chance(50);
      (deletes ? literal.effect.deletes : literal.effect.adds).push_back(author.atom());
    }
    if (literal.time.is_decimal()) problem.timed_literals.push_back(std::move(literal));
  }
}

void add_metric(Problem& problem, Author& author, Choices& choices, const Policy& policy) {
  if (!policy.has(metric)) return;
  // Tools differ on what `total-time` is in a sequence, and PDDL does not say.
  if (policy.is_untimed) {
    if (!policy.has(numeric_fluents)) return;
    problem.metric = {!choices.chance(30), author.expression(policy.depth)};
    return;
  }
  Expression value{TotalTime{}};
  if (policy.has(numeric_fluents) && choices.chance(80)) {
    Expression other = author.expression(policy.depth);
    if (choices.chance(30)) {
      value = arithmetic(Operator::multiply, Expression{choose_number(choices, policy)},
                         std::move(value));
    }
    const Operator op = choices.one_of({Operator::add, Operator::subtract});
    value =
        choices.chance(35) ? std::move(other) : arithmetic(op, std::move(other), std::move(value));
  }
  problem.metric = {!choices.chance(30), std::move(value)};
}

Plan schedule(const Domain& domain, execution::Ranges& ranges, Choices& choices,
              const Policy& policy) {
  SmallVector<Rational, 4> usual_durations;
  for (Index i = 0; i < domain.actions.size(); ++i) {
    usual_durations.push_back(choose_duration(choices, policy));
  }
  Plan plan;
  plan.steps.reserve(policy.steps + 3);
  for (Index i = 0; i < policy.steps; ++i) {
    Step& step = plan.steps.emplace_back();
    step.action = i < domain.actions.size() ? i : choices.below(domain.actions.size());
    step.arguments = choose_arguments(domain.actions[step.action], ranges, choices, policy);
    step.start = policy.is_sequential ? i + 1 : choose_time(choices, policy);
    if (!domain.actions[step.action].durative) continue;
    step.duration =
        choices.chance(30) ? choose_duration(choices, policy) : usual_durations[step.action];
  }
  return plan;
}

/// Walks along the plan. The first time that a condition is due it is written, to be true then;
/// each later time, it loses the parts that fail. That never spoils an earlier time.
class ConditionWriter {
 public:
  ConditionWriter(Constructed& result, Choices& choices, const Policy& policy)
      : result_(&result),
        actions_(&result.example.task.domain.actions),
        steps_(&result.example.plan.steps),
        choices_(&choices),
        policy_(&policy),
        simulation_(result.example.task, result.example.plan),
        is_dropped_(steps_->size(), false) {}

  void run() {
    while (simulation_.next()) {
      take_events();
      for (const Event& event : simulation_.now()) {
        if (event.role != Event::Role::timed_literal && !is_dropped_[event.source]) {
          write_snap(event);
        }
      }
      simulation_.apply();
      for (Index step = 0; step < steps_->size(); ++step) {
        if (simulation_.is_running(step)) write(action_of(step).invariant, step, nullptr);
      }
    }
    result_->is_valid = result_->is_valid && simulation_.is_defined();
    for (Index step = count_of(*steps_); step-- > 0;) {
      if (is_dropped_[step]) steps_->erase(steps_->begin() + step);
    }
    result_->dropped_steps = count_of(is_dropped_) - count_of(*steps_);
  }

 private:
  Action& action_of(Index step) { return (*actions_)[(*steps_)[step].action]; }
  execution::World& world() { return simulation_.world(); }

  /// What cannot be changed any more goes first, and the starts fit in around it.
  void take_events() {
    const auto is_settled = [&](const Event& event) {
      return event.role == Event::Role::timed_literal ||
             (event.role == Event::Role::end && (*steps_)[event.source].duration != 0);
    };
    for (const bool settled : {true, false}) {
      for (const Event& event : simulation_.now()) {
        if (is_settled(event) != settled) continue;
        if (event.role == Event::Role::start || event.role == Event::Role::instant) {
          is_dropped_[event.source] = !take_start(event);
        } else if (event.role == Event::Role::timed_literal || !is_dropped_[event.source]) {
          result_->is_valid = simulation_.take(event) && result_->is_valid;
        }
      }
    }
  }

  bool take_start(const Event& event) {
    const Action& action = action_of(event.source);
    for (int tries = action.parameters.empty() ? 1 : 3; tries > 0; --tries) {
      execution::Scope scope = simulation_.scope_of(event.source);
      if (tries == 1 || world().test(action.start.precondition, scope).surely) {
        if (simulation_.take(event)) return true;
        simulation_.drop(event);
      }
      (*steps_)[event.source].arguments =
          choose_arguments(action, world().ranges(), *choices_, *policy_);
    }
    return false;
  }

  bool is_first_time(const void* part) {
    if (contains(written_, part)) return false;
    written_.push_back(part);
    return true;
  }

  void write_snap(const Event& event) {
    Action& action = action_of(event.source);
    Snap& snap = event.role == Event::Role::end ? action.end : action.start;
    write(snap.precondition, event.source, &event);
    if (event.role == Event::Role::start ||
        (event.role == Event::Role::end && policy_->has(bounds_at_end))) {
      write(snap.bounds, event);
    }
  }

  /// `event` is null for an invariant, which takes no part in interference.
  void write(Condition& condition, Index step, const Event* event) {
    execution::Scope scope = simulation_.scope_of(step);
    if (is_first_time(&condition)) {
      Author author(world(), &action_of(step), *choices_, *policy_);
      for (Index count = choices_->between(event == nullptr ? 1 : 0, policy_->most_conjuncts);
           count > 0; --count) {
        if (std::optional<Formula> formula = author.true_formula(scope)) {
          conjoin(condition, std::move(*formula));
        }
      }
    }
    std::erase_if(condition, [&](const Formula& formula) {
      world().reads().clear();
      return !world().test(formula, scope).surely ||
             (event != nullptr && simulation_.disturbs_reads(*event));
    });
  }

  void write(std::vector<DurationBound>& bounds, const Event& event) {
    const execution::Scope scope = simulation_.scope_of(event.source);
    const Rational& duration = *scope.time;
    if (is_first_time(&bounds)) {
      Author author(world(), &action_of(event.source), *choices_, *policy_);
      const auto slack = [&] {
        return choices_->one_of<Rational>({0, 0, policy_->gap, policy_->unit});
      };
      const Index sides = policy_->has(duration_inequalities) ? choices_->below(4) : 0;
      if (sides == 0) bounds.push_back({Comparator::equal, author.expression_for(duration, scope)});
      if ((sides & 1U) != 0) {
        bounds.push_back({Comparator::at_least, author.expression_for(duration - slack(), scope)});
      }
      if ((sides & 2U) != 0) {
        bounds.push_back({Comparator::at_most, author.expression_for(duration + slack(), scope)});
      }
      // A looser one on the same side, before or after the one that decides.
      if (sides != 0 && choices_->chance(30)) {
        const Comparator op = choices_->among(bounds).op;
        const Rational looser =
            op == Comparator::at_most ? duration + (2 * policy_->unit) : duration / 2;
        bounds.insert(bounds.begin() + choices_->below(bounds.size() + 1),
                      {op, literal_for(looser)});
      }
    }
    std::erase_if(bounds, [&](const DurationBound& bound) {
      world().reads().clear();
      const std::optional<Real> limit = world().evaluate(bound.value, scope);
      return !limit || simulation_.disturbs_reads(event) ||
             (duration < *limit && bound.op != Comparator::at_most) ||
             (duration > *limit && bound.op != Comparator::at_least);
    });
  }

  Constructed* result_;
  std::vector<Action>* actions_;
  std::vector<Step>* steps_;
  Choices* choices_;
  const Policy* policy_;
  Simulation simulation_;
  SmallVector<bool, 24> is_dropped_;
  SmallVector<const void*, 24> written_;
};

}  // namespace

Constructed construct(Choices& choices, const Policy& policy) {
  Constructed result{{choose_vocabulary(choices, policy), {}}};
  Task& task = result.example.task;
  add_rules(task, choices, policy);
  execution::World world(task);
  add_actions(task, world, choices, policy);
  Author author(world, nullptr, choices, policy);
  add_timed_literals(task.problem, author, choices, policy);
  add_metric(task.problem, author, choices, policy);
  result.example.plan = schedule(task.domain, world.ranges(), choices, policy);
  ConditionWriter(result, choices, policy).run();
  // Dropped steps leave holes.
  if (policy.is_sequential) oracle::number_steps(result.example.plan);
  return result;
}

}  // namespace snapcheck::fuzz

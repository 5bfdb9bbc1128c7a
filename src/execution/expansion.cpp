#include "execution/expansion.hpp"

#include "execution/query.hpp"
#include "pddl/walk.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck {
namespace {

constexpr std::size_t past_limits = std::max(limits::expansion, limits::constraint_instances) + 1;

bool depends_on_step(const Formula& formula, const Action& action) {
  bool depends = false;
  for_each<Duration>(formula, [&](const Duration&) { depends = true; });
  for_each<Term>(formula, [&](Term term) {
    depends = depends || (term.is_variable() && term.index < action.parameters.size());
  });
  return depends;
}

/// Counts the parts that quantifiers make. Counts stop growing above the limits.
class Counter {
 public:
  /// With a plan, variables that facts narrow count as one object. The join has a limit of its own.
  Counter(const Task& task, const Plan* plan) : ranges_(task) {
    if (plan != nullptr) ranges_.foresee(*plan);
  }

  std::size_t of(const Action& action) {
    const Index scope = count_of(action.parameters);
    std::size_t count = of(action.invariant, 1, scope);
    for (const Snap* snap : {&action.start, &action.end}) {
      count += of(snap->precondition, 1, scope);
      for (const ConditionalEffect& effect : snap->conditional_effects) {
        const std::size_t copies =
            effect.spans_time()
                ? times(1, effect.variables)
                : times(1, execution::Join{effect.variables, scope, effect.condition});
        for (const Condition* part : {&effect.at_start, &effect.over_all, &effect.condition})
          count += of(*part, copies, scope + count_of(effect.variables));
        count += made(copies, 1 + effect.effects.adds.size() + effect.effects.deletes.size() +
                                  expressions_in(effect.effects));
      }
    }
    for (const ContinuousEffect& effect : action.continuous_effects) {
      const std::size_t copies = times(1, effect.variables);
      count += of(effect.at_start, copies, scope + count_of(effect.variables)) +
               made(copies, expressions_in(effect.rate));
    }
    for (const Preference& preference : action.preferences) {
      const std::size_t copies = times(1, preference.variables);
      count += made(copies, 1);
      for (const Condition* part : {&preference.at_start, &preference.over_all, &preference.at_end})
        count += of(*part, copies, scope + count_of(preference.variables));
    }
    return count;
  }

  /// The parts of its preconditions and invariant that are in slices which all its steps share.
  std::size_t shared_in(const Action& action) {
    return shared_in(action.start.precondition, action) + shared_in(action.invariant, action) +
           shared_in(action.end.precondition, action);
  }

  std::size_t shared_in(std::span<const Formula> formulas, const Action& action) {
    const auto is_wide = [&](const Variable& variable) {
      return ranges_.of(variable.type).size() > execution::narrow;
    };
    std::size_t count = 0;
    for (const Formula& formula : formulas) {
      const auto* quantified = std::get_if<Quantified>(&formula.node);
      if (const auto* compound = std::get_if<Compound>(&formula.node)) {
        count += shared_in(compound->operands, action);
      } else if (quantified != nullptr && std::ranges::all_of(quantified->variables, is_wide) &&
                 !depends_on_step(formula, action)) {
        count += of({&formula, 1}, 1, count_of(action.parameters));
      }
    }
    return count;
  }

  std::size_t instances_of(const Action& action) {
    return times(1, execution::Join{action.parameters, 0, action.start.precondition});
  }

  /// Of the constraints, and of the goal's preferences.
  std::size_t instances_in(const Task& task) {
    std::size_t count = 0;
    for (const Preference& each : task.problem.preferences) count += times(1, each.variables);
    for (const Constraints* section : {&task.domain.constraints, &task.problem.constraints}) {
      for (const Constraint& each : section->hard) count += times(1, each.variables);
      for (const SoftConstraint& soft : section->soft) {
        const std::size_t copies = times(1, soft.variables);
        if (soft.parts.empty()) count += copies;
        for (const Constraint& part : soft.parts)
          count += std::max(copies, times(copies, part.variables));
      }
    }
    return count;
  }

  std::size_t of(std::span<const Formula> formulas, std::size_t copies, Index scope) {
    std::size_t count = 0;
    for (const Formula& formula : formulas) {
      count += match(
          formula.node,
          [&](const Compound& c) { return made(copies, 1) + of(c.operands, copies, scope); },
          [&](const Quantified& q) {
            const std::size_t instances = times(copies, execution::join_of(q, scope));
            return made(copies, 1) + (q.body.empty()
                                          ? made(instances, 1)
                                          : of(q.body, instances, scope + count_of(q.variables)));
          },
          [&](const Comparison& c) { return made(copies, expressions_in(c)); },
          [&](const auto&) { return made(copies, 1); });
    }
    return count;
  }

 private:
  /// What stands once in the file is not made by expansion.
  static std::size_t made(std::size_t copies, std::size_t parts) {
    return copies > 1 ? copies * parts : 0;
  }

  template <typename Part>
  static std::size_t expressions_in(const Part& part) {
    std::size_t count = 0;
    for_each<Expression>(part, [&](const Expression&) { ++count; });
    return count;
  }

  std::size_t times(std::size_t copies, const execution::Join& join) {
    if (!ranges_.may_join(join)) return times(copies, join.variables);
    return times(copies, ranges_.joins().unguarded_in(join));
  }

  std::size_t times(std::size_t copies, std::span<const Variable> variables) {
    for (const Variable& variable : variables) {
      copies = std::min(copies * ranges_.of(variable.type).size(), past_limits);
    }
    return copies;
  }

  execution::Ranges ranges_;
};

using Part = LimitExceededIn::Part;

void check(std::size_t count, std::size_t limit, std::string_view whose, Part part,
           std::size_t step = 0) {
  if (count <= limit) return;
  throw LimitExceededIn(
      formatted(
          "the quantifiers of {} are past the expansion limit of {} ground conditions and effects",
          whose, limit),
      part, step);
}

/// Returns the count of their parts.
std::size_t check_events_and_processes(const Domain& domain, Counter& counter) {
  std::size_t instances = 0;
  std::size_t parts = 0;
  for (const std::vector<Action>* all : {&domain.events, &domain.processes}) {
    for (const Action& action : *all) {
      instances += counter.instances_of(action);
      if (instances > limits::events_and_processes) {
        throw LimitExceeded(
            formatted("with '{}', the ground events and processes are past the limit of {}",
                      action.name, limits::events_and_processes));
      }
      const std::size_t each = counter.of(action);
      check(each, limits::expansion, "'" + action.name + "'", Part::domain);
      parts += counter.instances_of(action) * (1 + each);
      check(parts, limits::plan_expansion, "the events and processes together", Part::domain);
    }
  }
  return parts;
}

}  // namespace

std::size_t check_expansion(const Task& task, const Plan& plan, Quantifiers quantifiers) {
  Counter counter(task, quantifiers == Quantifiers::shared ? &plan : nullptr);
  std::size_t total = counter.of(task.problem.goal, 1, 0);
  check(total, limits::expansion, "the goal", Part::goal);
  if (counter.instances_in(task) > limits::constraint_instances) {
    throw LimitExceededIn(
        formatted("the constraints and preferences are past the limit of {} instances",
                  limits::constraint_instances),
        Part::constraints);
  }
  total += check_events_and_processes(task.domain, counter);
  std::vector<std::optional<std::size_t>> counts(task.domain.actions.size());
  for (std::size_t i = 0; i < plan.steps.size(); ++i) {
    const Step& step = plan.steps[i];
    if (step.action >= first_undeclared) continue;
    std::optional<std::size_t>& count = counts[step.action];
    if (!count) {
      const Action& action = task.domain.actions[step.action];
      count = counter.of(action);
      check(*count, limits::expansion, "action '" + action.name + "'", Part::step, i);
      const std::size_t shared = quantifiers == Quantifiers::shared ? counter.shared_in(action) : 0;
      total += shared;
      *count -= shared;
    }
    total += *count;
    check(total, limits::plan_expansion, "the plan's steps together", Part::step, i);
  }
  return total;
}

}  // namespace snapcheck

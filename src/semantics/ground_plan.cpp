#include "semantics/ground_plan.hpp"

#include "pddl/walk.hpp"
#include "semantics/grounder.hpp"
#include "semantics/rules.hpp"
#include "semantics/typing.hpp"

namespace snapcheck::reference {
namespace {

class PlanGrounder {
 public:
  explicit PlanGrounder(const Task& task) : task_(&task), parts_(task) {}

  GroundPlan ground(const Plan& plan) {
    const Problem& problem = task_->problem;
    for (const Atom& atom : problem.initial.atoms) {
      result_.initial.atoms.insert(parts_.atoms(atom, {}));
    }
    for (const auto& [fluent, value] : problem.initial.values) {
      parts_.fluents(fluent, {});
      result_.initial.values.emplace_back(value);
    }
    result_.well_formed = std::ranges::all_of(
        plan.steps, [&](const Step& step) { return is_well_formed(step, *task_); });
    if (result_.well_formed) {
      result_.steps.reserve(plan.steps.size() + problem.timed_literals.size());
      for (const Step& step : plan.steps) {
        ground(step, result_.steps.emplace_back());
        result_.end = std::max(result_.end, result_.steps.back().end);
      }
      result_.initial.makespan = result_.end = std::max(result_.end, plan.end.value_or(0));
      ground(problem);
      ground_processes_and_events(task_->domain);
      result_.rules = ground_rules(*task_, parts_);
    }
    result_.initial.values.resize(parts_.fluents.all.size());
    note_dynamics(task_->domain);
    result_.atoms = std::move(parts_.atoms.all);
    result_.fluents = std::move(parts_.fluents.all);
    return std::move(result_);
  }

 private:
  void ground(const Problem& problem) {
    parts_.binding.clear();
    for (const TimedLiteral& literal : problem.timed_literals) {
      GroundStep& step = result_.steps.emplace_back();
      step.start = step.end = literal.time;
      step.at_start.source = SnapAction::Source::timed_literal;
      add(literal.effect, step.at_start.effects);
    }
    result_.goal = parts_.ground(problem.goal);
    parts_.limit_parts();
    for_each_instance(problem.preferences, [&](const Preference& preference, Index instance) {
      add(preference.at_end, instance, result_.preferred_in_goal);
    });
    for (const Constraints* section : {&task_->domain.constraints, &problem.constraints}) {
      add(section->hard, no_index);
      for_each_instance(section->soft, [&](const SoftConstraint& soft, Index instance) {
        add(soft.parts, instance);
      });
    }
    if (problem.metric) result_.metric = ground(*problem.metric);
  }

  void ground_processes_and_events(const Domain& domain) {
    GroundStep unused;
    for (const Action& process : domain.processes) {
      parts_.for_each_binding(process.parameters, [&] {
        result_.processes.push_back(
            {parts_.ground(process.start.precondition), ground_rates(process, unused)});
      });
    }
    for (const Action& event : domain.events) {
      parts_.for_each_binding(event.parameters, [&] {
        ground(event.start, result_.events.emplace_back(), unused);
        result_.events.back().source = SnapAction::Source::event;
      });
    }
  }

  std::vector<GroundRate> ground_rates(const Action& action, GroundStep& step) {
    std::vector<GroundRate> rates;
    for (const ContinuousEffect& effect : action.continuous_effects) {
      parts_.for_each_binding(effect.variables, [&] {
        GroundRate rate{parts_.fluents(effect.fluent, parts_.binding), parts_.ground(effect.rate)};
        if (effect.op == Assignment::decrease) {
          rate.value = {GroundExpression::Arithmetic{Operator::negate, {std::move(rate.value)}}};
        }
        if (!effect.at_start.empty()) {
          rate.memory = memories_++;
          step.at_start.remembered.push_back({parts_.ground(effect.at_start), rate.memory});
        }
        rates.push_back(std::move(rate));
      });
    }
    return rates;
  }

  void note_dynamics(const Domain& domain) {
    result_.has_dynamics = domain.has_dynamics();
    result_.is_autonomous = domain.is_autonomous();
    result_.declares_processes = !domain.processes.empty();
    if (!result_.has_dynamics) return;
    Set functions;
    for_each<ContinuousEffect>(
        domain, [&](const ContinuousEffect& effect) { functions.insert(effect.fluent.symbol); });
    for (Index fluent = 0; fluent < parts_.fluents.all.size(); ++fluent) {
      if (functions.contains(parts_.fluents.all[fluent].symbol)) result_.continuous.insert(fluent);
    }
  }

  /// Each violated preference without a name makes it worse by 1.
  GroundExpression ground(const Metric& metric) {
    GroundExpression written = parts_.ground(metric.value);
    if (!parts_.preferences.contains("")) return written;
    return {GroundExpression::Arithmetic{
        metric.minimize ? Operator::add : Operator::subtract,
        {std::move(written), parts_.ground(Expression{IsViolated{}})}}};
  }

  void ground(const Step& step, GroundStep& result) {
    const Action& action = task_->domain.actions[step.action];
    parts_.binding = step.arguments;
    parts_.duration = action.durative ? step.duration.value() : 0;
    result.start = step.start;
    result.end = step.start + parts_.duration;
    result.durative = action.durative;
    result.invariant.precondition = parts_.ground(action.invariant);
    ground(action.start, result.at_start, result);
    ground(action.end, result.at_end, result);
    if (!action.durative) result.at_start.source = SnapAction::Source::instantaneous_step;
    result.rates = ground_rates(action, result);
    for_each_instance(action.preferences, [&](const Preference& preference, Index instance) {
      add(preference.at_start, instance, result.at_start.preferred);
      add(preference.over_all, instance, result.invariant.preferred);
      add(preference.at_end, instance, result.at_end.preferred);
    });
  }

  void ground(const Snap& snap, SnapAction& result, GroundStep& step) {
    result.precondition = parts_.ground(snap.precondition);
    add(snap.effects, result.effects);
    for (const auto& [op, value] : snap.bounds) {
      result.bounds.push_back({op, parts_.duration, parts_.ground(value)});
    }
    for (const ConditionalEffect& effect : snap.conditional_effects) {
      parts_.for_each_binding(effect.variables, [&] {
        if (!effect.has_condition()) {
          add(effect.effects, result.effects);
          return;
        }
        GroundConditionalEffect& instance = result.conditional_effects.emplace_back();
        instance.condition = parts_.ground(effect.condition);
        add(effect.effects, instance.effects);
        if (effect.spans_time()) {
          instance.memory = memories_++;
          step.at_start.remembered.push_back({parts_.ground(effect.at_start), instance.memory});
          step.invariant.remembered.push_back({parts_.ground(effect.over_all), instance.memory});
        }
      });
    }
  }

  void add(const Effects& effects, GroundEffects& result) {
    const Binding& binding = parts_.binding;
    for (const Atom& atom : effects.adds) result.adds.insert(parts_.atoms(atom, binding));
    for (const Atom& atom : effects.deletes) result.deletes.insert(parts_.atoms(atom, binding));
    for (const auto& [op, fluent, value] : effects.updates) {
      result.updates.push_back({op, parts_.fluents(fluent, binding), parts_.ground(value)});
    }
  }

  void add(const Condition& part, Index instance, std::vector<Preferred>& result) {
    if (!part.empty()) result.push_back({parts_.ground(part), instance});
  }

  void add(const std::vector<Constraint>& constraints, Index instance) {
    for (const Constraint& each : constraints) {
      parts_.for_each_binding(each.variables, [&] {
        result_.constraints.push_back(
            {each.op, each.u, each.v, parts_.ground(each.p), parts_.ground(each.q), instance});
      });
    }
  }

  /// Numbers the instances of the preferences, and calls `body` with each one's variables bound.
  template <typename Soft, typename Body>
  void for_each_instance(const std::vector<Soft>& preferences, Body body) {
    for (const Soft& preference : preferences) {
      parts_.for_each_binding(preference.variables, [&] {
        const Index instance = count_of(result_.preferences);
        result_.preferences.push_back(preference.name);
        parts_.preferences[preference.name].insert(instance);
        body(preference, instance);
      });
    }
  }

  const Task* task_;
  Grounder parts_;
  Index memories_ = 0;
  GroundPlan result_;
};

}  // namespace

GroundPlan ground(const Task& task, const Plan& plan) { return PlanGrounder(task).ground(plan); }

ReachedState named(const GroundState& state, const GroundPlan& plan) {
  ReachedState result;
  result.atoms.reserve(plan.atoms.size());
  result.values.reserve(plan.fluents.size());
  for (const Index atom : state.atoms) result.atoms.push_back(plan.atoms[atom]);
  for (Index fluent = 0; fluent < state.values.size(); ++fluent) {
    if (const auto& value = state.values[fluent]) {
      result.values.push_back({plan.fluents[fluent], *value});
    }
  }
  sort(result);
  return result;
}

Violations violations_in(const GroundState& state, const GroundPlan& plan) {
  Violations counts;
  for (const Index instance : state.violated) ++counts[plan.preferences[instance]];
  return counts;
}

std::vector<Rational> time_points(const GroundPlan& plan) {
  std::vector<Rational> times;
  times.reserve(2 * plan.steps.size());
  for (const GroundStep& step : plan.steps) {
    times.push_back(step.start);
    times.push_back(step.end);
  }
  std::sort(times.begin(), times.end());
  times.erase(std::unique(times.begin(), times.end()), times.end());
  return times;
}

bool equal_as_in_paper(const SnapAction& a, const SnapAction& b) {
  const auto is_propositional = [](const SnapAction& snap) {
    return snap.effects.updates.empty() && snap.conditional_effects.empty() &&
           snap.remembered.empty() && snap.preferred.empty();
  };
  return is_propositional(a) && is_propositional(b) && a.effects.adds == b.effects.adds &&
         a.effects.deletes == b.effects.deletes && a.precondition == b.precondition;
}

}  // namespace snapcheck::reference

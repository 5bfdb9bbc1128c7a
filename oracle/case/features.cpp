#include "oracle/case/features.hpp"

#include "execution/changeable.hpp"
#include "pddl/strata.hpp"
#include "pddl/walk.hpp"
#include "semantics/typing.hpp"

namespace snapcheck::oracle {
namespace {

using enum Feature;

bool is_big(const Rational& number) {
  constexpr std::int64_t most = std::numeric_limits<std::int32_t>::max();
  return number > most || number < -most;
}

template <typename Range>
bool has_repeat(const Range& range) {
  for (auto item = range.begin(); item != range.end(); ++item) {
    if (std::find(range.begin(), item, *item) != item) return true;
  }
  return false;
}

bool has_unset_fluent(const Task& task) {
  std::size_t fluents = 0;
  for (const Signature& function : task.domain.functions) {
    std::size_t instances = 1;
    for (const Variable& parameter : function.parameters) {
      instances *= static_cast<std::size_t>(
          std::ranges::count_if(task.problem.objects, [&](const Object& object) {
            return reference::fits(object, parameter.type, task.domain);
          }));
    }
    fluents += instances;
  }
  return fluents > task.problem.initial.values.size();
}

void note_parts(const Task& task, Features& found) {
  walk(task,
       Overloaded{
           [&](const Object& object) {
             found.add(redeclared_objects, object.types.size() > 1);
             for (const Type& type : object.types) found.add(either, type.size() > 1);
           },
           [&](const Variable& variable) { found.add(either, variable.type.size() > 1); },
           [&](const Equality&) { found.add(equality); },
           [&](const Comparison&) { found.add(numeric_fluents); },
           [&](const Quantified& quantified) {
             found.add(quantifiers);
             found.add(empty_connectives, quantified.body.empty());
           },
           [&](const Arithmetic& arithmetic) {
             found.add(long_sums, arithmetic.operands.size() > 2);
             found.add(elementary_functions, is_elementary(arithmetic.op));
             found.add(unary_minus, arithmetic.op == Operator::negate);
           },
           [&](const Rational& number) { found.add(big_numbers, is_big(number)); },
           [&](const Compound& compound) {
             found.add(empty_connectives, compound.operands.empty());
             found.add(compound.op == Connective::negation ? negation : disjunction,
                       compound.op != Connective::conjunction);
           },
           [&](const Effects& effects) {
             found.add(repeated_effects, has_repeat(effects.adds) || has_repeat(effects.deletes));
             for (const Atom& atom : effects.adds) {
               found.add(contradictory_effects, contains(effects.deletes, atom));
             }
           },
           [&](const Update& update) {
             found.add(numeric_fluents);
             found.add(scaling,
                       update.op == Assignment::scale_up || update.op == Assignment::scale_down);
             for_each<Duration>(update, [&](Duration) { found.add(duration_in_effects); });
           },
           [&](const ConditionalEffect& effect) {
             found.add(quantified_effects, !effect.variables.empty());
             found.add(conditional_effects, effect.has_condition());
             found.add(effects_across_time, effect.spans_time());
           },
           [&](const DurationBound& bound) {
             found.add(duration_inequalities, bound.op != Comparator::equal);
             found.add(duration_expressions, !std::holds_alternative<Rational>(bound.value.node));
           },
           [&](const Action& action) {
             found.add(bounds_at_end, !action.end.bounds.empty());
             found.add(duration_inequalities,
                       action.durative && action.start.bounds.empty() && action.end.bounds.empty());
           },
           [&](const TimedLiteral& literal) {
             found.add(literal.effect.updates.empty() ? timed_literals : timed_fluents);
           },
           [&](const Constraint& constraint) {
             found.add(empty_connectives,
                       constraint.p.empty() || (is_binary(constraint.op) && constraint.q.empty()));
             found.add(operators_beyond_always, constraint.op != Modality::always);
             found.add(deadlines, times_in(constraint.op) > 0);
           },
           [&](const Constraints& section) {
             found.add(constraints, !section.empty());
             found.add(preferences, !section.soft.empty());
           },
           [&](const SoftConstraint& soft) { found.add(empty_connectives, soft.parts.empty()); },
           [&](const Rule& rule) { found.add(empty_connectives, rule.body.empty()); },
           [&](const Preference& each) {
             const std::array has_part{!each.at_start.empty(), !each.over_all.empty(),
                                       !each.at_end.empty()};
             found.add(preferences);
             found.add(preferences_across_time, std::ranges::count(has_part, true) > 1);
             found.add(empty_connectives, !contains(has_part, true));
           },
           [](const auto&) {},
       });
}

void note_rules(const Domain& domain, Features& found) {
  if (domain.rules.empty()) return;
  found.add(Feature::derived_predicates);
  const std::vector<Index> stratum = strata_of(domain);
  for (const auto& [rule, predicate, is_negative] : dependencies_of(domain)) {
    found.add(recursive_rules, stratum[domain.rules[rule].predicate] == stratum[predicate]);
    found.add(strata, is_negative);
  }
}

void note_dynamics(const Domain& domain, Features& found) {
  if (!domain.has_dynamics()) return;
  found.add(processes, !domain.processes.empty());
  found.add(events, !domain.events.empty());
  for (const Action& action : domain.actions)
    found.add(continuous_effects, !action.continuous_effects.empty());
  found.add(feedback, !execution::functions_with_feedback(domain).empty());
  const std::vector<bool> is_continuous = execution::continuous_functions(domain);
  for_each<ContinuousEffect>(domain, [&](const ContinuousEffect& effect) {
    found.add(numeric_fluents);
    found.add(quantified_effects, !effect.variables.empty());
    found.add(conditional_effects, !effect.at_start.empty());
    for_each<Duration>(effect.rate, [&](Duration) { found.add(duration_in_effects); });
    for_each<Fluent>(effect.rate, [&](const Fluent& fluent) {
      found.add(nonlinear_change, is_continuous[fluent.symbol]);
    });
  });
}

bool has_tiny_gap(SmallVector<Rational, 16>& times) {
  std::sort(times.begin(), times.end());
  const Rational tiny(1, 1000);
  return std::ranges::adjacent_find(times, [&](const Rational& a, const Rational& b) {
           return a != b && b - a < tiny;
         }) != times.end();
}

}  // namespace

Features features_of(const Task& task) {
  Features found;
  found.add(types, task.domain.types.size() > 1);
  for (const TypeDeclaration& type : task.domain.types) {
    found.add(several_parents, type.parents.size() > 1);
  }
  found.add(constants, !task.domain.constants.empty());
  found.add(undefined_fluents, has_unset_fluent(task));
  found.add(domain_constraints, !task.domain.constraints.empty());
  found.add(metric, task.problem.metric.has_value());
  note_parts(task, found);
  note_rules(task.domain, found);
  note_dynamics(task.domain, found);
  return found;
}

Features features_of(const Plan& plan, const Task& task) {
  Features found;
  found.add(end_marker, plan.end.has_value());
  found.add(many_steps, plan.steps.size() > 8);
  SmallVector<Rational, 16> times;
  for (const Step& step : plan.steps) {
    found.add(ill_formed_steps, !reference::is_well_formed(step, task));
    found.add(aliased_arguments, has_repeat(step.arguments));
    found.add(instantaneous_steps, !step.duration);
    found.add(zero_durations, step.duration == 0);
    times.push_back(step.start);
    if (step.duration) times.push_back(step.start + *step.duration);
  }
  for_each<Rational>(plan, [&](const Rational& number) {
    found.add(fractions, !number.is_decimal());
    found.add(big_numbers, is_big(number));
  });
  found.add(tiny_gaps, has_tiny_gap(times));
  return found;
}

}  // namespace snapcheck::oracle

// Faults about preferences. Most of them show only in the metric.

#include "oracle/faults/checker.hpp"
#include "semantics/state_sequence.hpp"

namespace snapcheck::oracle {
namespace {

using namespace reference;

/// The verdict is right, and the metric is that of the rewritten task.
Fault in_metric(std::string_view name, std::string_view description, void (*rewrite)(Task&)) {
  return {name, description, with_options({}), [rewrite](Task task, const Plan& plan) {
            rewrite(task);
            return judge_by_states(ground(task, plan), {}).metric;
          }};
}

void make_hard(Action& action) {
  for (const Preference& preference : action.preferences) {
    action.start.precondition.push_back(
        {Quantified{Quantifier::forall, preference.variables, preference.at_start}});
  }
}

void move_forall_inside(Task& task) {
  for_each<Preference>(task, [](Preference& preference) {
    for (Condition* part : {&preference.at_start, &preference.over_all, &preference.at_end}) {
      *part = {{Quantified{Quantifier::forall, preference.variables, *part}}};
    }
    preference.variables.clear();
  });
}

void split_soft_constraints(Task& task) {
  std::vector<SoftConstraint>& all = task.problem.constraints.soft;
  for (const SoftConstraint& whole : std::exchange(all, {})) {
    for (const Constraint& part : whole.parts) {
      SoftConstraint& single =
          all.emplace_back(SoftConstraint{whole.name, whole.variables, {part}});
      append(single.variables, std::exchange(single.parts.front().variables, {}));
    }
  }
}

void test_invariants_at_end(Task& task) {
  for_each<Preference>(task, [](Preference& preference) {
    append(preference.at_end, std::exchange(preference.over_all, {}));
  });
}

void name_the_unnamed(Task& task) {
  const auto name = [](auto& soft) {
    if (soft.name.empty()) soft.name = "?";
  };
  for_each<Preference>(task, name);
  for_each<SoftConstraint>(task, name);
}

std::optional<Real> count_names_once(Task task, const Plan& plan) {
  const Violations violations = judge_by_states(ground(task, plan), {}).violations;
  for_each<Expression>(task, [&](Expression& expression) {
    if (const auto* count = std::get_if<IsViolated>(&expression.node)) {
      expression = {Rational(violations.contains(count->name) ? 1 : 0)};
    }
  });
  return judge_by_states(ground(task, plan), {}).metric;
}

}  // namespace

std::vector<Fault> preference_faults() {
  return {
      {"preferences-are-hard", "a preference in a precondition must hold",
       in_each<Action>(make_hard)},
      {"preference-reads-overlooked", "a preference does not interfere",
       under({.hide = [](SnapAction& snap, const GroundState&) { snap.preferred.clear(); }})},
      {"violations-count-once", "is-violated is at most 1", with_options({}), count_names_once},
      in_metric("forall-preference-is-one", "a forall around a preference makes just one",
                move_forall_inside),
      in_metric("preference-parts-count-apart", "each constraint inside a preference counts",
                split_soft_constraints),
      in_metric("over-all-preference-at-end", "an over all preference is tested only at the end",
                test_invariants_at_end),
      in_metric("unnamed-preferences-are-free", "a preference without a name costs nothing",
                name_the_unnamed),
  };
}

}  // namespace snapcheck::oracle

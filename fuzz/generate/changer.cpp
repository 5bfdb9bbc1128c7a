#include "fuzz/generate/changer.hpp"

#include "fuzz/generate/change.hpp"
#include "fuzz/generate/goal.hpp"
#include "fuzz/generate/simulation.hpp"
#include "oracle/case/sequence.hpp"

namespace snapcheck::fuzz {
namespace {

constexpr Index most_tries = 4;

/// A change before the goal is derived shows whether a validator overlooks a failure. One after it
/// also shows whether it notices a different state.
enum class Change : std::uint8_t { steps, task, steps_after_goal, goal, ill_formed_step };

using CaseChange = bool (*)(Case&, Choices&, const Policy&);
using PlanChange = bool (*)(const Task&, Plan&, Choices&, const Policy&);

}  // namespace

bool can_change(const Task& task, const Plan& plan) {
  return std::ranges::all_of(
      plan.steps, [&](const Step& step) { return execution::is_executable(step, task); });
}

Changer::Changer(Family& family, Choices& choices, const Policy& policy, Index plans)
    : plans_(plans), family_(&family), choices_(&choices), policy_(&policy), for_variants_(policy) {
  // A timed literal would be in all plans, and the goal tells of no variant's effects.
  using enum Feature;
  for_variants_.chosen =
      policy.chosen - Features{timed_literals, timed_fluents, effects_across_time};
}

void Changer::change_case(Case& example, bool has_goal) {
  const auto ensure_goal = [&] {
    if (!std::exchange(has_goal, true)) derive_goal(example, *choices_, *policy_);
  };
  try_until(example.plan, [&] {
    using enum Change;
    switch (choices_->weighted<Change>({{steps, weight(25, 16)},
                                        {task, weight(62, 50)},
                                        {steps_after_goal, weight(8, 14)},
                                        {goal, weight(5, 14)},
                                        {ill_formed_step, weight(5, 7)}})) {
      case steps: return change_steps(example.task, example.plan);
      case task: return change_task(example);
      case steps_after_goal: ensure_goal(); return change_steps(example.task, example.plan);
      case goal: ensure_goal(); return change_at_goal(example);
      default:
        if (!policy_->allows(Feature::ill_formed_steps)) return false;
        if (choices_->chance(70)) add_idle_step(example, *choices_, *policy_);
        if (policy_->is_untimed) oracle::line_up(example.plan);
        ensure_goal();
        // In a family only some of the plans are spoilt, since the others could not vary.
        return plans_ > 1 || spoil_step(example.task, example.plan, *choices_, *policy_);
    }
  });
  ensure_goal();
}

void Changer::fill(Case example) {
  family_->task = std::move(example.task);
  family_->plans.reserve(plans_);
  family_->plans.push_back(std::move(example.plan));
  while (family_->plans.size() < plans_) {
    Plan plan = family_->plans.front();
    if (can_change(family_->task, plan)) change_variant(plan);
    family_->plans.push_back(std::move(plan));
  }
  if (!options_matter_ && !choices_->chance(25)) return;
  const auto amount = [&] {
    return choices_->one_of<Rational>({0, 0, policy_->gap, policy_->unit});
  };
  family_->other_options = {choices_->chance(75) ? EqualSnaps::merged : EqualSnaps::distinct,
                            amount(), amount()};
  if (!policy_->allows(Feature::continuous_effects)) return;
  family_->other_options->numeric_tolerance = amount();
  family_->other_options->same_time = choices_->one_of({SameTime::together, SameTime::ordered});
}

/// In a sequence, a change puts a step between two others by giving it a time between theirs.
void Changer::try_until(Plan& plan, const std::function<bool()>& change) {
  for (Index tries = 0; tries < most_tries; ++tries, ++family_->dropped_changes) {
    const bool has_changed = change();
    if (policy_->is_untimed) oracle::line_up(plan);
    if (has_changed) return;
  }
}

void Changer::change_variant(Plan& plan) {
  try_until(plan, [&] {
    if (choices_->chance(3)) return spoil_step(family_->task, plan, *choices_, *policy_);
    return choices_->chance(50) ? add_probe(plan) : change_steps(family_->task, plan);
  });
}

/// The new action changes nothing for the other plans, which do not use it.
bool Changer::add_probe(Plan& plan) {
  Case example{std::move(family_->task), std::move(plan)};
  const Index moves = example.task.domain.has_dynamics() ? 1 : 0;
  const auto change = choices_->weighted<CaseChange>({{probe_event, 3},
                                                      {stage_meeting, 3},
                                                      {break_invariant, weight(2, 0)},
                                                      {probe_turn, 4 * moves},
                                                      {watch_level, 16 * moves},
                                                      {break_precondition, weight(0, 3)},
                                                      {need_stale_value, weight(0, 3)},
                                                      {undo_goal, weight(0, 1)}});
  const bool has_added = change(example, *choices_, for_variants_);
  family_->task = std::move(example.task);
  plan = std::move(example.plan);
  return has_added;
}

bool Changer::change_steps(const Task& task, Plan& plan) {
  const auto change = choices_->weighted<PlanChange>({{move_event, weight(10, 4)},
                                                      {stretch_duration, weight(6, 0)},
                                                      {repeat_step, 4},
                                                      {drop_step, weight(2, 4)},
                                                      {swap_steps, weight(2, 3)},
                                                      {change_argument, weight(2, 5)},
                                                      {shift_plan, weight(1, 0)},
                                                      {swap_arguments, weight(0, 3)}});
  return change(task, plan, *choices_, *policy_);
}

bool Changer::change_task(Case& example) {
  const Index moves = example.task.domain.has_dynamics() ? 1 : 0;
  const Index derives = policy_->has(Feature::derived_predicates) ? 1 : 0;
  const Index lacks = policy_->has(Feature::undefined_fluents) ? 1 : 0;
  const auto change = choices_->weighted<CaseChange>(
      {{probe_event, weight(7, 3)},
       {stage_meeting, 9},
       {break_invariant, weight(6, 0)},
       {change_condition, weight(4, 8)},
       {flip_initial_atom, weight(2, 5)},
       {change_initial_value, 3},
       {probe_turn, 6 * moves},
       {bound_level, 30 * moves},
       {drop_event_effect, 4 * moves},
       {stage_impasse, 16 * moves},
       {stage_exponential, 16 * moves},
       {stage_function, policy_->has(Feature::elementary_functions) ? 8U : 0U},
       {stage_edge, 10 * moves},
       {stage_instant, 16 * moves},
       {stage_unknown, weight(8, 0) * lacks},
       {stage_tower, 5 * derives},
       {stage_twins, weight(4, 1)},
       {break_precondition, weight(0, 9)},
       {need_stale_value, weight(0, 9)}});
  options_matter_ = change == stage_twins || change == stage_instant;
  return change(example, *choices_, *policy_);
}

bool Changer::change_at_goal(Case& example) {
  const bool is_unknown = policy_->has(Feature::undefined_fluents) && choices_->chance(40);
  CaseChange change = is_unknown ? ask_for_unknown : change_goal;
  if (policy_->is_untimed) change = choices_->one_of({change, undo_goal, ask_for_more});
  return change(example, *choices_, *policy_);
}

}  // namespace snapcheck::fuzz

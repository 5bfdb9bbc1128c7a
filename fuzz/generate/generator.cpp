#include "fuzz/generate/generator.hpp"

#include "fuzz/generate/change.hpp"
#include "fuzz/generate/chart.hpp"
#include "fuzz/generate/constraints.hpp"
#include "fuzz/generate/construct.hpp"
#include "fuzz/generate/dynamics.hpp"
#include "fuzz/generate/goal.hpp"
#include "fuzz/generate/preferences.hpp"
#include "fuzz/generate/rules.hpp"
#include "fuzz/generate/simulation.hpp"
#include "fuzz/generate/widen.hpp"
#include "support/limits.hpp"

namespace snapcheck::fuzz {
namespace {

constexpr Index most_tries = 4;
/// To write and read a case takes several times as long as all else that is done with it.
constexpr Index read_back_percent = 1;

/// A change before the goal is derived shows whether a validator overlooks a failure. One after it
/// also shows whether it notices a different state.
enum class Change : std::uint8_t { steps, task, steps_after_goal, goal, ill_formed_step };

class Changer {
 public:
  Changer(Family& family, Choices& choices, const Policy& policy, Index plans)
      : plans_(plans),
        family_(&family),
        choices_(&choices),
        policy_(&policy),
        for_variants_(policy) {
    // A timed literal would be in all plans, and the goal tells of no variant's effects.
    using enum Feature;
    for_variants_.chosen =
        policy.chosen - Features{timed_literals, timed_fluents, effects_across_time};
  }

  /// One change, with the goal derived before or after it as the change needs.
  void change_case(Case& example, bool has_goal) {
    const auto ensure_goal = [&] {
      if (!std::exchange(has_goal, true)) derive_goal(example, *choices_, *policy_);
    };
    try_until([&] {
      using enum Change;
      switch (choices_->weighted<Change>(
          {{steps, 25}, {task, 62}, {steps_after_goal, 8}, {goal, 5}, {ill_formed_step, 5}})) {
        case steps: return change_steps(example.task, example.plan);
        case task: return change_task(example);
        case steps_after_goal: ensure_goal(); return change_steps(example.task, example.plan);
        case goal: {
          ensure_goal();
          const bool is_unknown = policy_->has(Feature::undefined_fluents) && choices_->chance(40);
          return (is_unknown ? ask_for_unknown : change_goal)(example, *choices_, *policy_);
        }
        default:
          if (!policy_->allows(Feature::ill_formed_steps)) return false;
          if (choices_->chance(70)) add_idle_step(example, *choices_, *policy_);
          ensure_goal();
          // In a family only some of the plans are spoilt, since the others could not vary.
          return plans_ > 1 || spoil_step(example.task, example.plan, *choices_, *policy_);
      }
    });
    ensure_goal();
  }

  /// The case's own plan, and variants of it with one change each.
  void fill(Case example) {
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

  static bool can_change(const Task& task, const Plan& plan) {
    return std::ranges::all_of(
        plan.steps, [&](const Step& step) { return execution::is_executable(step, task); });
  }

 private:
  template <typename Change>
  void try_until(Change change) {
    for (Index tries = 0; tries < most_tries && !change(); ++tries) ++family_->dropped_changes;
  }

  void change_variant(Plan& plan) {
    try_until([&] {
      if (choices_->chance(3)) return spoil_step(family_->task, plan, *choices_, *policy_);
      return choices_->chance(50) ? add_probe(plan) : change_steps(family_->task, plan);
    });
  }

  /// The new action changes nothing for the other plans, which do not use it.
  bool add_probe(Plan& plan) {
    Case example{std::move(family_->task), std::move(plan)};
    const Index moves = example.task.domain.has_dynamics() ? 1 : 0;
    const auto change = choices_->weighted<decltype(&probe_event)>({{probe_event, 3},
                                                                    {stage_meeting, 3},
                                                                    {break_invariant, 2},
                                                                    {probe_turn, 4 * moves},
                                                                    {watch_level, 16 * moves}});
    const bool has_added = change(example, *choices_, for_variants_);
    family_->task = std::move(example.task);
    plan = std::move(example.plan);
    return has_added;
  }

  bool change_steps(const Task& task, Plan& plan) {
    const auto change = choices_->weighted<decltype(&move_event)>({{move_event, 10},
                                                                   {stretch_duration, 6},
                                                                   {repeat_step, 4},
                                                                   {drop_step, 2},
                                                                   {swap_steps, 2},
                                                                   {change_argument, 2},
                                                                   {shift_plan, 1}});
    return change(task, plan, *choices_, *policy_);
  }

  bool change_task(Case& example) {
    const Index moves = example.task.domain.has_dynamics() ? 1 : 0;
    const Index derives = policy_->has(Feature::derived_predicates) ? 1 : 0;
    const Index lacks = policy_->has(Feature::undefined_fluents) ? 1 : 0;
    const auto change = choices_->weighted<decltype(&probe_event)>({{probe_event, 7},
                                                                    {stage_meeting, 9},
                                                                    {break_invariant, 6},
                                                                    {change_condition, 4},
                                                                    {flip_initial_atom, 2},
                                                                    {change_initial_value, 3},
                                                                    {probe_turn, 6 * moves},
                                                                    {bound_level, 30 * moves},
                                                                    {drop_event_effect, 4 * moves},
                                                                    {stage_impasse, 16 * moves},
                                                                    {stage_edge, 10 * moves},
                                                                    {stage_instant, 16 * moves},
                                                                    {stage_unknown, 8 * lacks},
                                                                    {stage_tower, 5 * derives},
                                                                    {stage_twins, 4}});
    options_matter_ = change == stage_twins || change == stage_instant;
    return change(example, *choices_, *policy_);
  }

  Index plans_;
  Family* family_;
  Choices* choices_;
  const Policy* policy_;
  Policy for_variants_;
  bool options_matter_ = false;
};

void choose_styles(Family& family, Choices& choices, Forms forms) {
  family.style = choose_style(choices, forms);
  if (!choices.chance(read_back_percent)) return;
  constexpr Forms only_ours = all_forms - standard_forms;
  family.reader_style = choose_style(choices, forms.empty() ? forms : forms | only_ours);
}

/// A variant under which events run wild gives way to the first plan.
void keep_brisk(Family& family) {
  if (!family.task.domain.is_autonomous()) return;
  check_pace(family.task, family.plans.front());
  for (Plan& plan : std::span(family.plans).subspan(1)) {
    try {
      check_pace(family.task, plan);
    } catch (const LimitExceeded&) {
      plan = family.plans.front();
      ++family.dropped_changes;
    }
  }
}

/// It would be ignored, with a warning.
void drop_early_marker(Plan& plan) {
  if (plan.end &&
      std::ranges::any_of(plan.steps, [&](const Step& step) { return step.end() >= plan.end; }))
    plan.end.reset();
}

Family generate_once(Choices& choices, const Recipe& recipe) {
  const Policy policy = choose_policy(choices, recipe);
  Constructed base = construct(choices, policy);
  Family family{.task = {}, .plans = {}, .dropped_steps = base.dropped_steps};
  Changer changer(family, choices, policy, recipe.plans_per_task);
  if (base.is_valid && policy.has_dynamics()) add_dynamics(base.example, choices, policy);
  // Only a plan that runs to its goal is held to its constraints, and has its violations counted.
  const bool needs_whole_run = policy.has(Feature::constraints) || policy.has(Feature::preferences);
  const Index percent = recipe.plans_per_task == 1 ? 90 : 60;
  if (base.is_valid && choices.chance(needs_whole_run ? percent / 2 : percent)) {
    changer.change_case(base.example, false);
  } else {
    derive_goal(base.example, choices, policy);
  }
  if (needs_whole_run && Changer::can_change(base.example.task, base.example.plan)) {
    add_preferences(base.example, choices, policy);
    add_constraints(base.example, choices, policy);
  }
  changer.fill(std::move(base.example));
  keep_brisk(family);
  widen(family, choices, policy);
  if (policy.wide != Dimension::none) keep_brisk(family);
  std::ranges::for_each(family.plans, drop_early_marker);
  if (recipe.spoils_rules && policy.has(Feature::strata) && policy.derived_predicates > 0 &&
      choices.chance(8)) {
    add_cycle_through_negation(family.task.domain, choices);
  }
  // The length of names is a dimension too, and only one is large at a time.
  choose_styles(
      family, choices,
      policy.wide == Dimension::none ? recipe.forms : recipe.forms - Forms{Form::long_names});
  return family;
}

Family mutate_once(const Case& example, Choices& choices, const Recipe& recipe) {
  Policy policy = choose_policy(choices, recipe);
  policy.objects = 0;  // No random formulas: they need the generator's own vocabulary.
  Family family;
  Changer changer(family, choices, policy, recipe.plans_per_task);
  Case changed = example;
  if (Changer::can_change(changed.task, changed.plan)) {
    changer.change_case(changed, choices.chance(50));
  }
  changer.fill(std::move(changed));
  choose_styles(family, choices, recipe.forms);
  return family;
}

/// Some features come about by chance. A variant that has one gives way to the first plan.
bool keep_to(Features allowed, Family& family) {
  if (allowed == oracle::all_features || allowed == oracle::full_features) return true;
  const auto is_barred = [&](const Plan& plan) {
    return !(oracle::features_of(plan, family.task) - allowed).empty();
  };
  if (!(oracle::features_of(family.task) - allowed).empty() || is_barred(family.plans.front()))
    return false;
  for (Plan& plan : std::span(family.plans).subspan(1)) {
    if (!is_barred(plan)) continue;
    plan = family.plans.front();
    ++family.dropped_changes;
  }
  return true;
}

/// Draws again while numbers grow too long or a feature is barred, and in the end settles for the
/// fallback.
template <typename Draw>
Family retrying(const Case& fallback, const Recipe& recipe, Features allowed, Index most_draws,
                Draw draw) {
  for (Index draws = 0; draws < most_draws; ++draws) {
    try {
      Family family = draw();
      family.dropped_cases = draws;
      if (keep_to(allowed, family)) return family;
    } catch (const LimitExceeded&) {
      continue;
    }
  }
  return {.task = fallback.task,
          .plans = std::vector<Plan>(recipe.plans_per_task, fallback.plan),
          .dropped_cases = most_draws};
}

}  // namespace

Style choose_style(Choices& choices, Forms forms) {
  // With few forms, what one of them causes is not hidden behind another.
  const auto richness = choices.one_of<Index>({0, 30, 50, 50, 100, 100, 100, 150});
  Style style;
  forms.for_each(
      [&](Form form) { style.forms.add(form, choices.chance(percent_of(form) * richness / 100)); });
  style.seed = choices.below(std::size_t{1} << 31U);
  return style;
}

Family generate(Choices& choices, const Recipe& recipe) {
  static const Case empty = [] {
    Case example;
    example.task.domain.name = example.task.problem.name = "empty";
    return example;
  }();
  return retrying(empty, recipe, recipe.allowed, 40,
                  [&] { return generate_once(choices, recipe); });
}

Family mutate(const Case& example, Choices& choices, const Recipe& recipe) {
  // A given case has the features that it has.
  return retrying(example, recipe, oracle::all_features, most_tries,
                  [&] { return mutate_once(example, choices, recipe); });
}

Case generate_case(std::uint64_t seed, std::uint64_t number, Features allowed) {
  Choices choices(seed, number);
  Family family = generate(choices, {allowed});
  return {std::move(family.task), std::move(family.plans.front())};
}

}  // namespace snapcheck::fuzz

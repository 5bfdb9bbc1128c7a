#include "fuzz/generate/generator.hpp"

#include "fuzz/generate/changer.hpp"
#include "fuzz/generate/chart.hpp"
#include "fuzz/generate/constraints.hpp"
#include "fuzz/generate/construct.hpp"
#include "fuzz/generate/costs.hpp"
#include "fuzz/generate/dynamics.hpp"
#include "fuzz/generate/goal.hpp"
#include "fuzz/generate/preferences.hpp"
#include "fuzz/generate/readings.hpp"
#include "fuzz/generate/respell.hpp"
#include "fuzz/generate/rules.hpp"
#include "fuzz/generate/wander.hpp"
#include "fuzz/generate/widen.hpp"
#include "number/effort.hpp"
#include "oracle/case/sequence.hpp"
#include "support/limits.hpp"

namespace snapcheck::fuzz {
namespace {

/// To write and read a case takes several times as long as all else that is done with it.
constexpr Index read_back_percent = 1;

/// One case in a hundred needs more work than this, but those take over half of all the time.
constexpr std::uint64_t ration = 30'000;
constexpr Index unrationed_percent = 2;

void choose_styles(Family& family, Choices& choices, Forms forms, const Policy& policy) {
  family.style = choose_style(choices, forms);
  family.style.is_untimed = policy.is_untimed;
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
  // In a family the variants have near misses too, and they tell little if the first plan fails.
  const Index percent = recipe.plans_per_task == 1 ? 90 : (policy.has_dynamics() ? 45 : 60);
  if (base.is_valid && choices.chance(needs_whole_run ? percent / 2 : percent)) {
    changer.change_case(base.example, false);
  } else {
    derive_goal(base.example, choices, policy);
  }
  if (needs_whole_run && can_change(base.example.task, base.example.plan)) {
    add_preferences(base.example, choices, policy);
    add_constraints(base.example, choices, policy);
  }
  changer.fill(std::move(base.example));
  keep_brisk(family);
  widen(family, choices, policy);
  if (policy.wide != Dimension::none) keep_brisk(family);
  std::ranges::for_each(family.plans, drop_early_marker);
  if (policy.is_untimed) {
    std::ranges::for_each(family.plans, oracle::line_up);
    if (!recipe.barred.has(oracle::Demand::action_costs) &&
        choices.chance(policy.allows(Feature::numeric_fluents) ? 15 : 60))
      add_action_costs(family.task, choices);
  }
  if (recipe.spoils_rules && policy.has(Feature::strata) && policy.derived_predicates > 0 &&
      choices.chance(8)) {
    add_cycle_through_negation(family.task.domain, choices);
  }
  // The length of names is a dimension too, and only one is large at a time.
  choose_styles(
      family, choices,
      policy.wide == Dimension::none ? recipe.forms : recipe.forms - Forms{Form::long_names},
      policy);
  if (policy.allows(Feature::continuous_effects)) choose_readings(family, policy.unit, choices);
  return family;
}

/// Throws LimitExceeded if its enclosures take more work.
Family generate_within_ration(Choices& choices, const Recipe& recipe) {
  const Allowance allowance(ration);
  Family family = generate_once(choices, recipe);
  // A run that overdraws it is only `unsupported`, and the generator goes on.
  spend(0);
  return family;
}

Family mutate_once(const Case& example, Choices& choices, const Recipe& recipe) {
  Policy policy = choose_policy(choices, recipe);
  policy.objects = 0;  // No random formulas: they need the generator's own vocabulary.
  Case changed = example;
  // A plan of random steps gets to states that the given one never does.
  const bool wanders = changed.plan.steps.empty() || choices.chance(30);
  if (wanders) {
    changed.plan = {};
    wander(changed, choices.between(1, 8), choices);
  }
  policy.is_untimed = policy.is_untimed && oracle::is_sequence(changed.task, changed.plan);
  if (policy.is_untimed) oracle::number_steps(changed.plan);
  Family family;
  Changer changer(family, choices, policy, recipe.plans_per_task);
  if (can_change(changed.task, changed.plan))
    changer.change_case(changed, !wanders && choices.chance(50));
  changer.fill(std::move(changed));
  choose_styles(family, choices, recipe.forms, policy);
  return family;
}

/// Some features come about by chance. A variant that has one gives way to the first plan.
bool keep_clear_of(const oracle::Language& barred, Family& family) {
  // These never come about by chance.
  constexpr oracle::Language deliberate{oracle::all_features - oracle::full_features};
  if (barred.empty() || ((barred - deliberate).empty() && (deliberate - barred).empty()))
    return true;
  const Features of_task = oracle::features_of(family.task);
  const auto is_barred = [&](const Plan& plan) {
    const Features features = of_task | oracle::features_of(plan, family.task);
    return !unread_in(family.task, plan, features, barred).empty();
  };
  if (is_barred(family.plans.front())) return false;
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
Family retrying(const Case& fallback, const Recipe& recipe, const oracle::Language& barred,
                Index most_draws, Draw draw) {
  for (Index draws = 0; draws < most_draws; ++draws) {
    try {
      Family family = draw();
      family.dropped_cases = draws;
      respell(family.task, barred.demands);
      if (keep_clear_of(barred, family)) return family;
    } catch (const LimitExceeded&) {
      continue;
    }
  }
  return {.task = fallback.task,
          .plans = std::vector<Plan>(recipe.plans_per_task, fallback.plan),
          .style = {.is_untimed = recipe.is_untimed()},
          .dropped_cases = most_draws};
}

oracle::Language barred_by(const Recipe& recipe) {
  return recipe.barred | oracle::Language{oracle::all_features - recipe.allowed};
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
  const bool is_rationed = recipe.is_thrifty && !choices.chance(unrationed_percent);
  return retrying(empty, recipe, barred_by(recipe), 40, [&] {
    return is_rationed ? generate_within_ration(choices, recipe) : generate_once(choices, recipe);
  });
}

Family mutate(const Case& example, Choices& choices, const Recipe& recipe) {
  // A given case has the features that it has.
  const oracle::Language barred = barred_by(recipe);
  // Its plan may be missing, and these come with any.
  constexpr oracle::Language of_plans{{Feature::instantaneous_steps, Feature::aliased_arguments}};
  return retrying(example, recipe, barred - unread_in(example, barred) - of_plans, 8,
                  [&] { return mutate_once(example, choices, recipe); });
}

Case generate_case(std::uint64_t seed, std::uint64_t number, Features allowed) {
  Choices choices(seed, number);
  Family family = generate(choices, {allowed});
  return {std::move(family.task), std::move(family.plans.front())};
}

}  // namespace snapcheck::fuzz

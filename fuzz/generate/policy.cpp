#include "fuzz/generate/policy.hpp"

namespace snapcheck::fuzz {
namespace {

using enum Feature;

/// How often a feature is chosen, at the middle level of richness.
Index percent_of(Feature feature) {
  switch (feature) {
    case negation: return 85;
    case recursive_rules:
    case strata:
    case deadlines:
    case nonlinear_change:
    case duration_inequalities: return 60;
    case types:
    case metric:
    case unary_minus:
    case numeric_fluents:
    case disjunction:
    case instantaneous_steps:
    case effects_across_time: return 50;
    case Feature::derived_predicates:
    case constraints:
    case preferences: return 28;
    case undefined_fluents:
    case zero_durations:
    case redeclared_objects:
    case tiny_gaps: return 20;
    case continuous_effects: return 22;
    case processes: return 19;
    case events: return 9;
    case fractions:
    case big_numbers: return 7;
    case many_steps: return 3;
    default: return 33;
  }
}

/// Around the limits of 32-bit and 64-bit integers, and of exact integers in floats and doubles.
Rational choose_big(Choices& choices) {
  Rational power = 1;
  for (int bits = choices.one_of({24, 31, 32, 53, 63, 64, 70}); bits > 0;
       bits -= std::min(bits, 62)) {
    power *= std::int64_t{1} << std::min(bits, 62);
  }
  return power + choices.between(0, 3) - 2;
}

/// Up to that many digits, with the point anywhere among them.
Rational choose_digits(Choices& choices, const Policy& policy) {
  Rational number = 0;
  for (Index i = 0; i < policy.digits; ++i) number = (number * 10) + choices.below(10);
  constexpr Index most_whole_digits = 9;
  const Index decimals =
      choices.between(policy.digits - std::min(policy.digits, most_whole_digits), policy.digits);
  return number / Rational::power_of_ten(static_cast<int>(decimals));
}

Rational choose_gap(Choices& choices, const Policy& policy, const Recipe& recipe) {
  if (policy.allows(tiny_gaps) && !recipe.tolerances.empty() &&
      choices.chance(recipe.plans_per_task > 1 ? 20 : 6)) {
    const Rational tolerance = choices.among(recipe.tolerances);
    return tolerance * Rational(choices.one_of({101, 99, 110, 90, 150, 60}), 100);
  }
  Index zeros = choices.between(0, 2);
  if (policy.has(tiny_gaps)) {
    zeros = choices.chance(40) ? choices.between(10, 30) : choices.between(3, 9);
  }
  return choices.one_of({1, 1, 2, 3, 5}) * Rational::power_of_ten(-static_cast<int>(zeros));
}

void choose_times(Choices& choices, Policy& policy) {
  policy.unit = choices.one_of<Rational>({1, 1, 1, {1, 10}, {1, 10}, {1, 2}, {7, 10}, 5, {1, 100}});
  if (policy.has(fractions)) policy.unit = Rational(1, choices.one_of({3, 7, 6}));
  policy.origin = choices.one_of<Rational>({0, 0, 0, 1, {1, 10}, 1000});
  if (policy.has(big_numbers) && choices.chance(40)) policy.origin = choose_big(choices);
  if (policy.has(big_numbers) && choices.chance(15)) policy.unit = choose_big(choices);
  if (policy.digits > 0 && choices.chance(30)) policy.origin = choose_digits(choices, policy);
  if (policy.digits > 0 && choices.chance(30)) policy.unit = 1 + choose_digits(choices, policy);
  // On a grid that is very fine or very far out, most curves would be lost in rounding.
  if (policy.has_dynamics() && choices.chance(80)) {
    policy.unit = choices.one_of<Rational>({1, 1, 2, {1, 2}});
    policy.origin = choices.one_of<Rational>({0, 1, {1, 2}});
  }
  policy.slots =
      choices.between(2, 4 + (policy.has(many_steps) ? policy.steps / 4 : 2 * policy.steps));
  policy.jitter_percent = choices.one_of<Index>({0, 0, 10, 30});
}

/// A long tail. A larger width passes every limit that a smaller one does, but takes longer.
Index choose_width(Choices& choices, const Recipe& recipe) {
  const Index more = recipe.widths.weight_of_large;
  const auto most = choices.weighted<Index>({{.value = 9, .weight = 30 / more},
                                             {.value = 18, .weight = 30 / more},
                                             {.value = 36, .weight = 20},
                                             {.value = 72, .weight = 8 * more},
                                             {.value = 144, .weight = 5 * more},
                                             {.value = 300, .weight = 3 * more}});
  return std::min(choices.between(most / 2, most), recipe.widths.most);
}

void choose_wide_dimension(Choices& choices, Policy& policy, const Recipe& recipe) {
  if (!choices.chance(recipe.widths.percent)) return;
  policy.wide = static_cast<Dimension>(choices.below(static_cast<Index>(Dimension::rule_chain)));
  for (const auto& [feature, dimension] :
       {std::pair(Feature::derived_predicates, Dimension::rule_chain),
        {Feature::derived_predicates, Dimension::rules},
        {constraints, Dimension::constraints},
        {preferences, Dimension::preferences},
        {continuous_effects, Dimension::rates},
        {processes, Dimension::processes},
        {events, Dimension::cascade}}) {
    if (policy.has(feature) && choices.chance(12)) policy.wide = dimension;
  }
  policy.width = choose_width(choices, recipe);
  switch (policy.wide) {
    case Dimension::objects:
    case Dimension::bindings:
      policy.objects = policy.width;
      policy.most_arguments = 1;
      policy.most_quantified = policy.wide == Dimension::objects ? 2 : 0;
      break;
    case Dimension::symbols:
      policy.predicates = policy.functions = policy.width;
      policy.most_arguments = std::min<Index>(policy.most_arguments, 1);
      break;
    case Dimension::types: policy.types = policy.allows(types) ? policy.width : 0; break;
    case Dimension::steps:
      if (!policy.allows(many_steps)) break;
      policy.steps = policy.width;
      policy.actions = choices.between(1, policy.width);
      policy.most_effects = 1;
      break;
    case Dimension::effects_and_conditions:
      policy.predicates = policy.functions = policy.width;
      policy.most_effects = policy.most_conjuncts = 1 + (policy.width / 4);
      policy.most_arguments = policy.depth = 0;
      break;
    case Dimension::quantified_variables:
      policy.objects = choices.one_of<Index>({1, 2, 2});
      if (policy.objects > 1) policy.width = choices.between(3, 6);
      break;
    default: break;
  }
}

/// A sequence has no times to get wrong, so it gets more steps and more conditions instead.
void make_untimed(Choices& choices, Policy& policy) {
  policy.is_untimed = policy.is_sequential = true;
  policy.chosen.add(instantaneous_steps);
  policy.origin = policy.unit = 1;
  if (policy.wide != Dimension::none || policy.steps == 0) return;
  if (!policy.has(many_steps)) policy.steps = std::min<Index>(policy.steps + choices.below(2), 6);
  // Without negation, half of all conditions are left out for being false.
  policy.most_conjuncts += policy.has(negation) ? 1U : 3U;
}

}  // namespace

Policy choose_policy(Choices& choices, const Recipe& recipe) {
  const Features allowed = recipe.allowed;
  Policy policy;
  policy.allowed = allowed;
  policy.barred = recipe.barred.demands;
  const auto richness = choices.one_of<Index>({50, 100, 100, 150});
  allowed.for_each([&](Feature feature) {
    policy.chosen.add(feature,
                      choices.chance(feature == negation ? percent_of(feature)
                                                         : percent_of(feature) * richness / 100));
  });

  policy.chosen = policy.chosen | (allowed & recipe.wanted);

  // A rule is unknown only where these two meet it, which would be rare.
  if (policy.has(Feature::derived_predicates) && choices.chance(20)) {
    policy.chosen = policy.chosen | (allowed & Features{numeric_fluents, undefined_fluents});
  }

  // Events have most to do where something moves.
  if (policy.has_dynamics() && choices.chance(45)) policy.chosen.add(events, policy.allows(events));
  // Dynamics are rare, so they would seldom meet these.
  if (policy.has_dynamics() && choices.chance(40))
    policy.chosen = policy.chosen | (allowed & Features{conditional_effects, quantified_effects});
  policy.objects = choices.between(1, 4);
  policy.predicates = choices.between(1, 4);
  // A tool that takes no wide task may well list all ground atoms.
  if (recipe.widths.percent == 0) policy.most_probed_arguments = 3;
  policy.most_arguments = choices.weighted<Index>({{.value = 0, .weight = 3},
                                                   {.value = 1, .weight = 5},
                                                   {.value = 2, .weight = 3},
                                                   {.value = 3, .weight = 1}});
  policy.steps = policy.has(many_steps) ? choices.between(9, 20)
                                        : choices.weighted<Index>({{.value = 0, .weight = 1},
                                                                   {.value = 1, .weight = 12},
                                                                   {.value = 2, .weight = 30},
                                                                   {.value = 3, .weight = 28},
                                                                   {.value = 4, .weight = 16},
                                                                   {.value = 5, .weight = 8},
                                                                   {.value = 6, .weight = 4}});
  policy.actions = choices.between(1, std::clamp<Index>(policy.steps, 1, 4));
  policy.most_effects = policy.has(many_steps) ? 1 : choices.between(1, 3);
  policy.most_conjuncts = choices.weighted<Index>(
      {{.value = 1, .weight = 4}, {.value = 2, .weight = 3}, {.value = 3, .weight = 1}});
  policy.depth = choices.weighted<Index>({{.value = 0, .weight = 3},
                                          {.value = 1, .weight = 5},
                                          {.value = 2, .weight = 3},
                                          {.value = 3, .weight = 1}});
  if (policy.has(numeric_fluents)) policy.numeric_percent = choices.one_of<Index>({25, 50, 80});
  if (policy.has(types)) policy.types = choices.between(1, 4);
  policy.functions = choices.between(1, 3);
  if (choices.chance(10)) policy.digits = choices.between(3, 18);
  // A slip on a boundary in the task shows in every plan of a family, so fewer are enough.
  if (recipe.plans_per_task > 1) policy.boundary_percent = 15;
  policy.is_sequential = policy.has(instantaneous_steps) && choices.chance(12);
  if (policy.has(Feature::derived_predicates)) policy.derived_predicates = choices.between(1, 4);
  choose_wide_dimension(choices, policy, recipe);
  choose_times(choices, policy);
  policy.gap = choose_gap(choices, policy, recipe);
  if (recipe.is_untimed()) make_untimed(choices, policy);
  return policy;
}

bool choose_to_last(Choices& choices, const Policy& policy, Index percent) {
  return !policy.is_untimed && (!policy.allows(instantaneous_steps) || choices.chance(percent));
}

Rational choose_number(Choices& choices, const Policy& policy) {
  enum Kind : std::uint8_t { whole, tenths, negative, longer, big, gap };
  switch (choices.weighted<Kind>(
      {{whole, 10},
       {tenths, 4},
       {negative, policy.barred.has(oracle::Demand::negative_numbers) ? 0U : 2U},
       {longer, policy.digits > 0 ? 8U : 0U},
       {big, policy.has(big_numbers) ? 6U : 0U},
       {gap, policy.has(tiny_gaps) ? 1U : 0U}})) {
    case whole: return choices.one_of<std::int64_t>({1, 0, 2, 2, 3, 5, 10});
    case tenths: return {choices.one_of({1, 2, 3, 5, 7, 15, 25}), 10};
    case negative: return {choices.one_of({-2, -4, -1, -7}), 2};
    case longer: return choose_digits(choices, policy);
    case big: return choose_big(choices);
    default: return policy.gap;
  }
}

Rational choose_nudge(Choices& choices, const Policy& policy) {
  return choices.chance(50) ? -policy.gap : policy.gap;
}

}  // namespace snapcheck::fuzz

#include "fuzz/generate/policy.hpp"

namespace snapcheck::fuzz {
namespace {

using enum Feature;

/// How often a feature is chosen, at the middle level of richness.
Index percent_of(Feature feature) {
  switch (feature) {
    case negation: return 85;
    case duration_inequalities: return 60;
    case types:
    case numeric_fluents:
    case disjunction:
    case instantaneous_steps:
    case effects_across_time: return 50;
    case undefined_fluents:
    case zero_durations:
    case redeclared_objects:
    case tiny_gaps: return 20;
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

void choose_times(Choices& choices, Policy& policy) {
  policy.unit = choices.one_of<Rational>({1, 1, 1, {1, 10}, {1, 10}, {1, 2}, {7, 10}, 5, {1, 100}});
  if (policy.has(fractions)) policy.unit = Rational(1, choices.one_of({3, 7, 6}));
  policy.origin = choices.one_of<Rational>({0, 0, 0, 1, {1, 10}, 1000});
  if (policy.has(big_numbers) && choices.chance(40)) policy.origin = choose_big(choices);
  if (policy.has(big_numbers) && choices.chance(15)) policy.unit = choose_big(choices);

  Index zeros = choices.between(0, 2);
  if (policy.has(tiny_gaps)) {
    zeros = choices.chance(40) ? choices.between(10, 30) : choices.between(3, 9);
  }
  policy.gap = Rational::power_of_ten(-static_cast<int>(zeros));
  policy.slots = choices.between(2, 4 + (policy.has(many_steps) ? 4 : 2 * policy.steps));
  policy.jitter_percent = choices.one_of<Index>({0, 0, 10, 30});
}

}  // namespace

Policy choose_policy(Choices& choices, Features allowed) {
  Policy policy;
  policy.allowed = allowed;
  const auto richness = choices.one_of<Index>({50, 100, 100, 150});
  allowed.for_each([&](Feature feature) {
    policy.chosen.add(feature,
                      choices.chance(feature == negation ? percent_of(feature)
                                                         : percent_of(feature) * richness / 100));
  });

  policy.objects = choices.between(1, 4);
  policy.predicates = choices.between(1, 4);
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
  choose_times(choices, policy);
  return policy;
}

Rational choose_number(Choices& choices, const Policy& policy) {
  enum Kind : std::uint8_t { whole, tenths, negative, big, gap };
  switch (choices.weighted<Kind>({{whole, 10},
                                  {tenths, 4},
                                  {negative, 2},
                                  {big, policy.has(big_numbers) ? 6U : 0U},
                                  {gap, policy.has(tiny_gaps) ? 1U : 0U}})) {
    case whole: return choices.one_of<std::int64_t>({1, 0, 2, 2, 3, 5, 10});
    case tenths: return {choices.one_of({1, 2, 3, 5, 7, 15, 25}), 10};
    case negative: return {choices.one_of({-2, -4, -1, -7}), 2};
    case big: return choose_big(choices);
    default: return policy.gap;
  }
}

Rational choose_nudge(Choices& choices, const Policy& policy) {
  return choices.chance(50) ? -policy.gap : policy.gap;
}

}  // namespace snapcheck::fuzz

#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "pddl/task.hpp"
#include "support/enum_set.hpp"

namespace snapcheck::oracle {

/// What a case may have in it. An oracle says which of these it cannot read, the generator leaves
/// those out, and a campaign reports how often each occurred.
enum class Feature : std::uint8_t {
  types,
  several_parents,
  either,
  redeclared_objects,
  constants,
  equality,
  negation,
  disjunction,
  empty_connectives,
  repeated_effects,
  contradictory_effects,
  duration_inequalities,
  duration_expressions,
  instantaneous_steps,
  zero_durations,
  aliased_arguments,
  many_steps,
  ill_formed_steps,
  fractions,
  big_numbers,
  tiny_gaps,
  long_sums,
  unary_minus,
  // Beyond the paper's fragment.
  quantifiers,
  quantified_effects,
  conditional_effects,
  effects_across_time,
  numeric_fluents,
  scaling,
  undefined_fluents,
  duration_in_effects,
  bounds_at_end,
  timed_literals,
  timed_fluents,
  metric,
  // Beyond `--language full`.
  derived_predicates,
  recursive_rules,
  strata,
  constraints,
  domain_constraints,
  operators_beyond_always,
  deadlines,
  preferences,
  preferences_across_time,
  continuous_effects,
  nonlinear_change,
  processes,
  events,
  end_marker,
};

inline constexpr auto feature_names = std::to_array<std::string_view>({
    "types",
    "several-parents",
    "either",
    "redeclared-objects",
    "constants",
    "equality",
    "negation",
    "disjunction",
    "empty-connectives",
    "repeated-effects",
    "contradictory-effects",
    "duration-inequalities",
    "duration-expressions",
    "instantaneous-steps",
    "zero-durations",
    "aliased-arguments",
    "many-steps",
    "ill-formed-steps",
    "fractions",
    "big-numbers",
    "tiny-gaps",
    "long-sums",
    "unary-minus",
    "quantifiers",
    "quantified-effects",
    "conditional-effects",
    "effects-across-time",
    "numeric-fluents",
    "scaling",
    "undefined-fluents",
    "duration-in-effects",
    "bounds-at-end",
    "timed-literals",
    "timed-fluents",
    "metric",
    "derived-predicates",
    "recursive-rules",
    "strata",
    "constraints",
    "domain-constraints",
    "operators-beyond-always",
    "deadlines",
    "preferences",
    "preferences-across-time",
    "continuous-effects",
    "nonlinear-change",
    "processes",
    "events",
    "end-marker",
});

using Features = EnumSet<Feature, feature_names.size()>;

inline constexpr Features all_features = Features::first(feature_names.size());
inline constexpr Features full_features =
    Features::first(static_cast<std::size_t>(Feature::derived_predicates));
inline constexpr Features paper_features =
    Features::first(static_cast<std::size_t>(Feature::quantifiers));

/// Those of `--language paper`, `full` or `all`.
inline Features features_in(std::string_view language) {
  if (language == "paper") return paper_features;
  return language == "all" ? all_features : full_features;
}

inline std::string_view name_of(Feature feature) {
  return feature_names.at(static_cast<std::size_t>(feature));
}

/// How many tasks are large in some dimension, and how large. Where many plans share a task and its
/// oracle is quick, more of them can be.
struct Widths {
  Index percent = 6;
  Index most = 300;
  Index weight_of_large = 1;  ///< Beside the small ones.
};

Features features_of(const Task& task);
/// Those that the plan adds to its task's.
Features features_of(const Plan& plan, const Task& task);
inline Features features_of(const Case& example) {
  return features_of(example.task) | features_of(example.plan, example.task);
}

}  // namespace snapcheck::oracle

#pragma once

#include <cstdint>

#include "pddl/task.hpp"
#include "support/enum_names.hpp"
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
  feedback,
  elementary_functions,
};

using Features = EnumSet<Feature, enum_names<Feature>.size()>;

inline constexpr Features all_features = Features::first(enum_names<Feature>.size());
inline constexpr Features full_features =
    Features::first(static_cast<std::size_t>(Feature::derived_predicates));
inline constexpr Features paper_features =
    Features::first(static_cast<std::size_t>(Feature::quantifiers));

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

#pragma once

#include "fuzz/generate/policy.hpp"

namespace snapcheck::fuzz {

/// Adds preferences to actions, the goal and the constraints, and counts them all in the metric.
/// Every step must be executable.
void add_preferences(Case& example, Choices& choices, const Policy& policy);

/// Adds a multiple of a name's violations to the metric, or makes that the metric.
void count_in_metric(const std::string& name, const Rational& weight, Problem& problem);

}  // namespace snapcheck::fuzz

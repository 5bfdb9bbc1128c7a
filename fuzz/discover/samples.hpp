#pragma once

#include "oracle/case/language.hpp"

namespace snapcheck::fuzz {

/// A tiny task that has one feature or demand, and as little else as can be.
struct Sample {
  std::string_view name;  ///< Of that feature or demand.
  Task task;
  std::optional<Plan> good;  ///< It is valid. There is none for `ill-formed-steps`.
  Plan bad;                  ///< It is invalid, mostly by that feature.
};

/// There is at least one for each feature, and for each demand that a task alone makes. Each needs
/// only what those before it are about. The first has one instantaneous action, and the second one
/// durative action.
const std::vector<Sample>& samples();

/// The same with durative actions in the place of instantaneous ones.
Sample made_durative(Sample sample);

}  // namespace snapcheck::fuzz

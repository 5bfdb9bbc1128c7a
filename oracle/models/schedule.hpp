#pragma once

#include "execution/schedule.hpp"
#include "oracle/models/evaluator.hpp"

namespace snapcheck::oracle {

/// The plan as a validator with quirks takes it.
struct ModelPlan {
  std::vector<ModelScope> scopes;  ///< For each step.
  /// Its times are 0, 1, 2 and so on. They only say which events the validator takes together.
  execution::Schedule schedule;
  std::vector<Number> times;  ///< The validator's own value for each of those times.
};

/// Nothing if it finds a step ill-formed.
std::optional<ModelPlan> model_plan_of(const Task& task, const Plan& plan, QuirkLog& quirks);

}  // namespace snapcheck::oracle

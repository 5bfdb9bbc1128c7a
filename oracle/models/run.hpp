#pragma once

#include "oracle/models/model.hpp"
#include "oracle/models/schedule.hpp"

namespace snapcheck::oracle {

/// Runs a plan as a validator with the log's quirks does: once for each combination of the model's
/// guesses. The prediction allows all that any of those runs comes to.
Prediction run_model(const Task& task, const Plan& plan, const ModelPlan& taken, QuirkLog& log,
                     Requirements declared);

}  // namespace snapcheck::oracle

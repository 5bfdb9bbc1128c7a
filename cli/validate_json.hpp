#pragma once

// What `validate --json` prints, as values that `serve` can add to.

#include "cli/validate_output.hpp"
#include "fuzz/finding/json.hpp"
#include "pddl/outcome.hpp"

namespace snapcheck::cli {

fuzz::Json state_json(const ReachedState& state, const Task& task);

fuzz::Json result_json(const std::optional<std::string>& plan_name, const Validation& validation,
                       const Validator& validator, Detail detail);

}  // namespace snapcheck::cli

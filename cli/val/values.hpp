#pragma once

#include "api/validation.hpp"
#include "cli/val/arguments.hpp"

namespace snapcheck::cli::val {

/// The figures after "Final value:", of a valid plan. A metric that is unknown is not a number.
std::vector<double> values_of(const Validation& validation, const Validator& validator,
                              const Arguments& arguments);

}  // namespace snapcheck::cli::val

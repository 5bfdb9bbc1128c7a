#pragma once

#include "cli/val/arguments.hpp"

namespace snapcheck::cli::val {

/// What a run has found on all its plans.
struct Summary {
  struct Success {
    std::string plan;
    std::vector<double> values;
  };

  std::vector<Success> successes;
  Words failures;
  Words queries;  ///< Those without a verdict.
};

/// Each with a space after it.
std::string figures(const std::vector<double>& values);

/// The best plan comes first. Unless the value is to be minimized, VAL takes the greatest for it.
void write_summary(Summary summary, bool minimizes, Silence silence);

}  // namespace snapcheck::cli::val

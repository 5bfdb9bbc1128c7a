#pragma once

#include "cli/val/val.hpp"

namespace snapcheck::cli::val {

enum class Silence : unsigned char { none, on_success, but_values };

struct Arguments {
  std::string domain;
  std::optional<std::string> problem;
  Words plans;
  std::string tolerance = "0.01";
  Silence silence = Silence::none;
  bool is_verbose = false;
  bool gives_advice = true;
  bool goes_on = false;             ///< Past a condition that fails.
  bool reports_errors = false;      ///< It gives its advice even if it is not verbose.
  bool counts_time_points = false;  ///< As the length of a plan, in the place of its steps.
  bool values_makespan = false;
  bool adds_steps = false;
  /// If the help or the version was asked for, that, and nothing else counts.
  std::optional<std::string> reply;

  bool advises() const { return gives_advice && (is_verbose || reports_errors); }
};

/// Throws UsageError, but not for the lack of a problem or a plan.
Arguments arguments_of(const Words& words);

/// Throws UsageError if there is no plan.
void require_plan(const Arguments& arguments);

}  // namespace snapcheck::cli::val

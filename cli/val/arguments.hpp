#pragma once

#include "cli/val/val.hpp"

namespace snapcheck::cli::val {

enum class Silence : unsigned char { none, on_success, but_values };

struct Arguments {
  std::string domain;
  std::string problem;
  Words plans;
  std::string tolerance = "0.01";
  Silence silence = Silence::none;
  bool is_verbose = false;
  bool gives_advice = true;
  bool counts_time_points = false;  ///< As the length of a plan, in the place of its steps.
  bool values_makespan = false;
  bool adds_steps = false;
  /// If the help or the version was asked for, that, and nothing else counts.
  std::optional<std::string> reply;
};

/// Throws UsageError.
Arguments arguments_of(const Words& words);

}  // namespace snapcheck::cli::val

#pragma once

#include "pddl/outcome.hpp"

namespace snapcheck {

/// The answers of the three engines.
struct Outcomes {
  Outcome fast;
  Outcome state;
  Outcome happening;

  bool agree() const { return fast == state && state == happening; }
};

Outcomes run_engines(const Task& task, const Plan& plan, const Options& options);

/// Each engine's answer on a line, with the figures and the last state.
std::string describe(const Outcomes& outcomes, const Task& task);

}  // namespace snapcheck

#pragma once

#include "semantics/ground_plan.hpp"

namespace snapcheck {

/// The answers of the three engines.
struct Outcomes {
  Outcome fast;
  Outcome state;
  Outcome happening;

  bool agree() const { return fast == state && state == happening; }
};

/// The three engines, ready to judge one case under any options. The case must outlive it.
class Engines {
 public:
  Engines(const Task& task, const Plan& plan);

  Outcomes run(const Options& options) const;
  Case example() const { return {*task_, *plan_}; }

 private:
  const Task* task_;
  const Plan* plan_;
  std::optional<reference::GroundPlan> ground_;  ///< None if the task is malformed.
};

inline Outcomes run_engines(const Task& task, const Plan& plan, const Options& options) {
  return Engines(task, plan).run(options);
}

/// Each engine's answer on a line, with the figures and the last state.
std::string describe(const Outcomes& outcomes, const Task& task);

}  // namespace snapcheck

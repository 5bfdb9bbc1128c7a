#pragma once

// This folder predicts what VAL or unified-planning will answer, for a tool file that asks for a
// model. With no quirks (quirks.hpp) the model is the exact semantics. If it does not give a tool's
// answer with all of that tool's quirks, the cause is new. It rewrites the task as the tool reads
// it, runs the plan (run.hpp) on the Stepper of src/execution, and departs from the rules in three
// places: schedule.hpp reads and groups the times, evaluator.hpp computes and compares, and
// conflicts.hpp decides what interferes. constraints.hpp and preferences.hpp add PDDL 3, and
// dynamics.hpp rates, processes and events.

#include "oracle/models/quirks.hpp"
#include "pddl/requirements.hpp"

namespace snapcheck::oracle {

/// Both verdicts may be possible: VAL orders simultaneous snap actions by their addresses.
struct Prediction {
  bool may_be_valid = false;
  bool may_be_invalid = false;
  bool may_crash = false;
  bool may_refuse = false;
  bool may_hang = false;
  bool is_beyond_model = false;     ///< It met feedback, time that runs back, or too much work.
  std::vector<Rational> metrics{};  ///< Those that it may give a valid plan, where they are finite.
  bool has_metrics_between = false;  ///< It may give any number between two of those too.
  bool may_print_no_number = false;
  Quirks applied{};
};

/// What a validator with these quirks says. With none, it is the exact verdict. Of the requirement
/// flags, only :durative-actions makes a difference.
Prediction predict(const Task& task, const Plan& plan, Quirks quirks, Requirements declared = {});

}  // namespace snapcheck::oracle

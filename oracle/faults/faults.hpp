#pragma once

// This folder has the planted faults: plausible ways to get the semantics wrong. Each is a
// validator that changes the case, or a stage of a reference, and judges the result (planting.hpp).
// They measure the generator, which knows nothing of them.

#include <functional>
#include <string_view>

#include "oracle/grade/grade.hpp"

namespace snapcheck::oracle {

inline constexpr std::string_view fault_prefix = "fault:";

/// Whether a faulty validator takes the plan for valid.
using Accepts = std::function<bool(const Task&, const Plan&)>;

/// The metric that a faulty validator gives a valid plan.
using Scores = std::function<std::optional<Real>(const Task&, const Plan&)>;

struct Fault {
  std::string_view name;
  std::string_view description;
  Accepts accepts;
  Scores scores{};                  ///< Only if the fault is in the metric.
  bool needs_all_features = false;  ///< No case of `--language full` can show it.

  Answer answer(const Task& task, const Plan& plan) const;
  /// `right` is the case's outcome.
  bool shows_on(const Task& task, const Plan& plan, const Outcome& right) const {
    return mistake_in(answer(task, plan), right) != Mistake::none;
  }
};

const std::vector<Fault>& planted_faults();

/// Throws std::invalid_argument if there is none of that name.
const Fault& find_fault(std::string_view name);

}  // namespace snapcheck::oracle

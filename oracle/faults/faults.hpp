#pragma once

// Planted faults: plausible ways to get the semantics wrong. They measure the generator, which
// knows nothing of them.

#include <functional>
#include <string_view>

#include "oracle/run/answer.hpp"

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

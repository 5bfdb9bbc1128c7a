#pragma once

#include "api/witness.hpp"
#include "pddl/explanation.hpp"

namespace snapcheck::cli::val {

/// A failure in VAL's words, as whole lines.
struct Complaint {
  std::string lines;   ///< Among the happenings.
  std::string advice;  ///< Under "Plan Repair Advice:". VAL has none for some failures.
  /// For an invariant, the time point of the plan before which VAL tests it.
  std::optional<Rational> shows_at{};
};

/// Advice for a failure that VAL has no words for.
Complaint complaint_of(const Explanation& explanation);

/// `since` is the last time at which effects applied.
Complaint complaint_of(const Culprit& culprit, const Explanation& explanation, const Real& since,
                       const Plan& plan, execution::World& world);

}  // namespace snapcheck::cli::val

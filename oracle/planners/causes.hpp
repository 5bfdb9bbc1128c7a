#pragma once

// Why a planner made a mistake. A Test is a misreading or a trigger (suspects.hpp), or the words of
// a crash that names its place. What none of them explains is named by its shape once minimized.

#include "oracle/causes/causes.hpp"
#include "oracle/planners/planner.hpp"
#include "oracle/planners/suspects.hpp"

namespace snapcheck::oracle {

/// As with Causes, the suspects of a built-in planner serve to tell causes apart and to name them,
/// and only a folder among the known causes makes one known.
class PlannerCauses {
 public:
  /// Both must outlive it. Throws std::invalid_argument if a cause names a test that does not
  /// exist.
  PlannerCauses(const Planner& planner, std::span<const Finding> known);

  const Planner& planner() const { return *planner_; }

  /// The test that explains a mistake, if one does. Without a solver, a trigger is taken on trust.
  std::optional<Test> explain(const Case& problem, const Attempt& attempt,
                              const Solver* solver) const;

  /// The finding for an attempt that is a mistake, a refusal or giving up. `test` is the one that
  /// explains it, if any does.
  Finding finding_for(Case problem, Writing writing, Attempt attempt,
                      const std::optional<Test>& test) const;

  Cause cause_of(const Test& test) const { return known_.cause_of(test); }

 private:
  std::optional<Test> by_misreading(const Case& problem, const Attempt& attempt,
                                    const std::string& mistake) const;

  const Planner* planner_;
  KnownCauses known_;
  std::vector<const Misreading*> misreadings_;
  std::vector<const PlannerTrigger*> triggers_;
};

/// One name for the kinds of mistake that one fault is likely to show as.
std::string_view family_of(std::string_view mistake);

/// The attempt that a planner's finding stores.
inline Attempt attempt_of(const Finding& finding) {
  return {finding.answer, finding.planning->plan, finding.planning->output};
}

}  // namespace snapcheck::oracle

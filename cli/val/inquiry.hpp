#pragma once

// All that goes wrong in a plan. A run ends at its first failure. To go on as VAL does with -c,
// the condition that failed is waived for that one step, and the plan is run again.

#include "cli/val/failure.hpp"

namespace snapcheck::cli::val {

struct Inquiry {
  struct Waived {
    Real time;
    Complaint complaint;
  };

  Case given{};
  Case relaxed{};  ///< The same, without the conditions that are waived.
  std::vector<Waived> waived{};
  std::optional<Complaint> last{};   ///< The failure that ends the relaxed case.
  std::optional<Real> first_time{};  ///< Of the first failure, unless that is at the end.
  bool misses_goal = false;

  std::string advice() const;
};

/// Without `goes_on`, nothing is waived. `known` is the case's explanation, if there is one yet.
Inquiry inquire(Case given, const Options& options, bool goes_on,
                const Explanation* known = nullptr);

}  // namespace snapcheck::cli::val

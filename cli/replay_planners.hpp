#pragma once

#include "cli/planner_flags.hpp"
#include "fuzz/report/reports.hpp"

namespace snapcheck::cli {

/// What became of a finding's own oracle or planner.
struct Replayed {
  bool is_checked = false;
  std::string difference{};  ///< From the record, if there is one.
};

/// Poses cases to the planners of the flags, or to a finding's own.
class PlannerReplay {
 public:
  /// Both must outlive it.
  PlannerReplay(const PlannerFlags& flags, const OracleFlags& oracle)
      : flags_(&flags), oracle_(&oracle) {}

  /// The case's plan must be valid. It adds a row to the table for each planner.
  Replayed show(const oracle::Finding& record, fuzz::Table& table);

 private:
  struct Open {
    oracle::Claims asked;
    oracle::Planner planner;
    oracle::Solver solver;
  };

  const Open& open(const std::string& argument, const oracle::Claims& claims);

  const PlannerFlags* flags_;
  const OracleFlags* oracle_;
  std::map<std::string, Open> open_;
};

}  // namespace snapcheck::cli

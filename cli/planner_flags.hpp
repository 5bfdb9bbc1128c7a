#pragma once

#include "cli/run_flags.hpp"
#include "oracle/planners/planner.hpp"

namespace snapcheck::cli {

/// Which planners to run, and what they claim.
struct PlannerFlags {
  std::vector<std::string> planners;
  std::vector<std::string> unsolvable_statuses;
  bool optimal = false;
  bool handles_concurrency = false;
  std::optional<std::string> duration_tolerance;
  std::optional<std::string> numeric_tolerance;
  std::optional<std::string> same_time;

  void add_to(std::vector<Flag>& flags);
  /// Throws UsageError if the flags say something of planners and name none, or name oracles too.
  void check(const OracleFlags& oracle) const;

  /// What the flags say, and where they are silent what a finding has recorded.
  oracle::Claims claims(const oracle::Finding* record = nullptr) const;
  /// Those that the flags name. Without any, that of the finding if it is built in: a command is
  /// never run on a file's word.
  std::vector<std::string> arguments_for(const oracle::Finding* record) const;
  std::vector<oracle::Planner> find_all(const OracleFlags& oracle,
                                        const oracle::Finding* record = nullptr) const;

  /// Adds the planners, and their known causes, to the settings of a run.
  void note_in(fuzz::RunSettings& settings, const OracleFlags& oracle) const;
};

}  // namespace snapcheck::cli

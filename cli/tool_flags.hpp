#pragma once

// The flags that say which tools to run, and what is known of them.

#include <map>

#include "cli/command.hpp"
#include "fuzz/finding/finding.hpp"

namespace snapcheck::cli {

/// What a planner claims, over and above its file.
struct ClaimFlags {
  std::vector<std::string> unsolvable_statuses;
  bool optimal = false;
  bool handles_concurrency = false;
  std::optional<std::string> duration_tolerance;
  std::optional<std::string> numeric_tolerance;
  std::optional<std::string> same_time;
  std::string conventions = "none";
  std::optional<std::string> time_step;

  oracle::Claims added_to(oracle::Claims claims) const;
  /// In one spelling, which is how a summary records them.
  std::string as_text() const;
};

struct ToolFlags {
  /// By flag, such as "--oracle". Tools are taken in this order.
  std::map<std::string, std::vector<std::string>> named;
  ClaimFlags claims;
  std::optional<std::string> val;
  std::optional<std::string> time_limit;
  std::optional<std::string> memory_limit;
  std::vector<std::string> known;
  std::optional<std::string> baseline;
  std::optional<std::string> baseline_server;

  void add_to(std::vector<Flag>& flags);
  void add_planners_to(std::vector<Flag>& flags);
  void add_known_to(std::vector<Flag>& flags);
  void add_baseline_to(std::vector<Flag>& flags);

  std::size_t count() const;
  /// The tools of the flags, of which all or none must be planners. None has been run yet. The
  /// planner that made `record` has the claims that it had then.
  std::vector<oracle::Tool> describe(const fuzz::Finding* record = nullptr) const;
  /// The tool that made a finding, if it is built in. No other is ever run on a finding's word.
  std::optional<oracle::Tool> describe_own(const fuzz::Finding& record) const;

  /// The older version of the one tool, if the flags give one.
  std::optional<oracle::Tool> describe_baseline(std::span<const oracle::Tool> tools) const;

  /// The flags that were given of --val, the limits and the claims, with their values.
  std::vector<std::string> as_words() const;

  /// The program's own are not loaded for a run that has no tool to hold them against.
  std::vector<fuzz::Finding> known_causes(std::span<const oracle::Tool> tools) const;
};

}  // namespace snapcheck::cli

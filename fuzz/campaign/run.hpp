#pragma once

#include <chrono>
#include <deque>

#include "fuzz/campaign/worker.hpp"
#include "fuzz/triage/life.hpp"

namespace snapcheck::fuzz {

using Seconds = std::chrono::duration<double>;

struct Progress {
  std::string_view stage;
  Count cases = 0;  ///< So far, in this stage.
  double per_second = 0;
  std::size_t findings = 0;
  std::size_t new_findings = 0;
  std::optional<Seconds> left{};
};

struct RunSettings {
  Definition definition;
  Shard shard{};
  Shard slices{};  ///< It does only the units in this share of the slices of a certificate.
  unsigned jobs = 1;
  std::optional<Seconds> time_limit{};
  std::vector<oracle::Tool> tools{};       ///< All of one kind.
  std::optional<oracle::Tool> baseline{};  ///< An older version of the one tool.
  std::vector<Finding> known{};
  std::filesystem::path out{};
  /// Set it to end the run at once. The tools' Limits must watch the same flag.
  std::atomic<bool>* stop = nullptr;
  /// Called several times a second, on the thread that started the run.
  std::function<void(const Progress&)> on_progress{};
};

/// A part of a run: units of work that are numbered from 0, and do not depend on each other.
struct Stage {
  std::string name;
  Count units = 0;
  /// Does one unit, and returns how many cases that was.
  std::function<Count(Worker&, Count)> work;
  double share_of_time = 1;  ///< It takes no unit once so much of a time limit has passed.
};

/// Spreads stages over threads and shards, and gathers what they find.
class Run {
 public:
  /// Replays the known findings. The settings must outlive it.
  explicit Run(const RunSettings& settings);

  /// Returns how many units it took. They are the first ones of its shard.
  Count execute(const Stage& stage);

  /// Takes no further units, as at the time limit. Any thread may call it.
  void wind_down() { is_winding_down_ = true; }

  bool has_unknown_finding() const;

  /// Of a run that has ended. It also joins the similar findings.
  Summary conclude();

 private:
  void report(Standing& standing, const Causes& causes);
  void work_on(const Stage& stage);
  void watch(const Stage& stage, Seconds elapsed);
  Seconds age() const { return std::chrono::steady_clock::now() - start_; }

  const RunSettings* settings_;
  std::vector<std::vector<Standing>> standings_;  ///< For each tool.
  std::deque<Causes> baselines_;
  std::vector<Causes> causes_;
  std::vector<TrackRecord> records_;
  Ledger ledger_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::atomic<bool> is_winding_down_ = false;
  bool has_overrun_ = false;

  std::atomic<Count> next_turn_ = 0;
  std::atomic<Count> stage_cases_ = 0;
  std::mutex mutex_;
  Summary total_;
};

}  // namespace snapcheck::fuzz

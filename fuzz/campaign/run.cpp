#include "fuzz/campaign/run.hpp"

#include <future>

#include "fuzz/campaign/grouping.hpp"

namespace snapcheck::fuzz {
namespace {

/// How long past the time limit the cases under way may take, their reduction included.
constexpr Seconds grace{20};
constexpr Seconds tick{0.02};

/// A mistake that this shares does not count, and no reduction may end in one.
const oracle::Tool* baseline_of(const oracle::Tool& tool, const RunSettings& settings) {
  if (settings.definition.subjects.size() != 2)
    return settings.baseline ? &*settings.baseline : nullptr;
  return &tool == &settings.tools.front() ? &settings.tools.back() : &settings.tools.front();
}

}  // namespace

Run::Run(const RunSettings& settings)
    : settings_(&settings), records_(settings.tools.size()), ledger_(settings.out) {
  total_.definition = settings.definition;
  total_.shard = settings.shard;
  for (const oracle::Tool& tool : settings.tools) {
    std::vector<Standing>& standings = standings_.emplace_back(replay_known(tool, settings.known));
    Causes& causes = causes_.emplace_back(causes_after(tool, standings));
    if (const oracle::Tool* baseline = baseline_of(tool, settings))
      causes.baseline = &baselines_.emplace_back(*baseline, std::span<const Finding>());
    for (Standing& standing : standings) report(standing, causes);
  }
  // The time limit is for new cases.
  start_ = std::chrono::steady_clock::now();
}

void Run::report(Standing& standing, const Causes& causes) {
  using enum Standing::State;
  Finding& known = standing.finding;
  const std::string cause = name_in_run(known, *causes.tool);
  if (standing.state == open || standing.state == still_fixed) return;
  if (standing.state != regressed) {
    total_.fixed.push_back({cause, causes.tool->name, std::string(enum_name(standing.state))});
    return;
  }
  Finding finding = finding_for(causes, sighting_of(known), known.test);
  std::tie(finding.cause, finding.origin, finding.minimized) =
      std::tie(cause, known.origin, known.minimized);
  try {
    // What the baseline has too did not come back with this version, and is taken as open.
    if (OpenTool(causes).baseline_shares(sighting_of(known))) known.fixed_in.reset();
  } catch (const oracle::Interrupted&) {
    return;
  }
  const Status status = known.fixed_in ? Status::regressed : Status::known;
  ledger_.count(cause, status);
  ledger_.offer(finding, status);
}

Count Run::execute(const Stage& stage) {
  next_turn_ = 0;
  stage_cases_ = 0;
  const Seconds begun = age();
  std::vector<std::future<void>> threads;
  threads.reserve(settings_->jobs);
  for (unsigned i = 0; i < settings_->jobs; ++i) {
    threads.push_back(std::async(std::launch::async, [&] {
      try {
        work_on(stage);
      } catch (...) {
        *settings_->stop = true;
        throw;
      }
    }));
  }
  for (const std::future<void>& thread : threads) {
    while (thread.wait_for(tick) != std::future_status::ready) watch(stage, age() - begun);
  }
  for (std::future<void>& thread : threads) thread.get();
  return std::min<Count>(next_turn_, stage.units);
}

bool Run::has_unknown_finding() const {
  return std::ranges::any_of(ledger_.rows(),
                             [](const FindingRow& row) { return row.status != Status::known; });
}

void Run::work_on(const Stage& stage) {
  const auto& [index, count] = settings_->shard;
  Worker worker(causes_, records_, ledger_, *settings_->stop);
  Summary& tally = worker.tally();
  if (total_.is_certificate()) tally.slices.resize(slice_count);
  const auto has_time = [&] {
    return !settings_->time_limit || age() < *settings_->time_limit * stage.share_of_time;
  };
  try {
    while (!is_winding_down_ && !*settings_->stop && has_time()) {
      const Count unit = (next_turn_++ * count) + index;
      if (unit >= stage.units) break;
      const Count slice = unit % slice_count;
      if (slice % settings_->slices.count != settings_->slices.index) continue;
      const std::uint64_t before = tally.digest.high;
      stage_cases_ += stage.work(worker, unit);
      if (!tally.slices.empty()) tally.slices[slice] += tally.digest.high - before;
    }
  } catch (const oracle::Interrupted&) {
    wind_down();
  }
  const std::scoped_lock lock(mutex_);
  add_counts(total_, worker.finish());
}

void Run::watch(const Stage& stage, Seconds elapsed) {
  const std::optional<Seconds>& limit = settings_->time_limit;
  if (limit && age() >= *limit) wind_down();
  if (limit && age() >= *limit + grace && !settings_->stop->exchange(true)) has_overrun_ = true;
  if (!settings_->on_progress) return;

  const std::vector<FindingRow> findings = ledger_.rows();
  Progress progress{.stage = stage.name,
                    .cases = stage_cases_,
                    .per_second = static_cast<double>(stage_cases_) / elapsed.count(),
                    .findings = findings.size(),
                    .new_findings = static_cast<std::size_t>(
                        std::ranges::count_if(findings, &FindingRow::fails))};
  const double done =
      static_cast<double>(next_turn_ * settings_->shard.count) / static_cast<double>(stage.units);
  if (done > 0) progress.left = elapsed * (std::max(1 - done, 0.0) / done);
  if (limit) progress.left = std::clamp(*limit - age(), Seconds(0), progress.left.value_or(*limit));
  settings_->on_progress(progress);
}

Summary Run::conclude() {
  Summary summary = total_;
  add_counts(summary, {.definition = {},
                       .interrupted = *settings_->stop && !has_overrun_,
                       .seconds = age().count(),
                       .findings = ledger_.rows()});
  group_findings(summary, settings_->out);
  return summary;
}

}  // namespace snapcheck::fuzz

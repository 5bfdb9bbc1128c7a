#include "fuzz/campaign/worker.hpp"

#include "fuzz/triage/minimize.hpp"
#include "support/limits.hpp"

namespace snapcheck::fuzz {

using namespace oracle;

Worker::Worker(std::span<const Causes> causes, std::span<TrackRecord> records, Ledger& ledger,
               const std::atomic<bool>& stop)
    : tools_(causes.begin(), causes.end()), ledger_(&ledger), stop_(&stop) {
  for (std::size_t i = 0; i < tools_.size(); ++i)
    examiners_.emplace_back(tools_, i, records[i], ledger, stop);
}

void Worker::record_own_fault(Finding finding, const Origin& origin) {
  if (!ledger_->count(finding.cause, Status::is_new)) return;
  finding.origin = origin;
  ledger_->offer(finding, Status::is_new);
  minimize_own_fault(finding, *stop_);
  ledger_->offer(finding, Status::is_new);
}

std::optional<Outcome> Worker::compare_engines(const Engines& engines, const Options& options,
                                               const Origin& origin) {
  Outcomes outcomes = engines.run(options);
  if (outcomes.agree()) return std::move(outcomes.fast);
  record_own_fault(finding_for_engines(engines.example(), options), origin);
  return std::nullopt;
}

Verdicts Worker::survey(const Batch& batch) {
  const Family& family = batch.family;
  const Features of_task = features_of(family.task);
  add_to(tally_.mix, family);
  Verdicts verdicts(family.plans.size());
  for (std::size_t i = 0; i < family.plans.size(); ++i) {
    const Plan& plan = family.plans[i];
    const Origin own = batch.origin.plus(i);
    try {
      const Engines engines(family.task, plan);
      std::optional<Outcome> outcome = compare_engines(engines, {}, own);
      ++(own.number ? tally_.cases : tally_.given_cases);
      if (!outcome) continue;
      const Judged& judged = verdicts[i].emplace(
          Judged{std::move(*outcome), of_task | features_of(plan, family.task)});
      add_to(tally_.mix, plan, judged.features, judged.outcome);
      tally_.digest.add(0, own.number.value_or(0), judged.outcome);
      if (!family.other_options) continue;
      if (const auto other = compare_engines(engines, *family.other_options, own)) {
        tally_.digest.add(1, own.number.value_or(0), *other);
      }
    } catch (const LimitExceeded&) {
      ++tally_.mix["discards"]["cases"];
    }
  }
  // snapcheck's own reader is held to some cases too.
  if (family.reader_style && verdicts.front() &&
      !verdicts.front()->outcome.fails_as(FailureKind::malformed)) {
    const Case example{family.task, family.plans.front()};
    if (const Writing writing{*family.reader_style}; reading_fault_in(example, writing))
      record_own_fault(finding_for_reader(example, writing), batch.origin);
  }
  return verdicts;
}

Summary Worker::finish() {
  for (const Examiner& examiner : examiners_) tally_.tools.push_back(examiner.row());
  return std::move(tally_);
}

}  // namespace snapcheck::fuzz

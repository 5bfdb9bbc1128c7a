#include "fuzz/campaign/worker.hpp"

#include "fuzz/rewrite/minimize.hpp"
#include "support/limits.hpp"

namespace snapcheck::fuzz {

using namespace oracle;

Worker::Worker(std::span<const Oracle> oracles, std::span<const Causes> causes,
               std::span<const PlannerCauses> planners, std::span<TrackRecord> records,
               Ledger& ledger, const std::atomic<bool>& stop)
    : ledger_(&ledger), stop_(&stop) {
  for (std::size_t i = 0; i < oracles.size(); ++i) oracles_.emplace_back(oracles[i], causes[i]);
  for (std::size_t i = 0; i < oracles.size(); ++i)
    examiners_.emplace_back(oracles_, i, records[i], ledger, stop);
  for (std::size_t i = 0; i < planners.size(); ++i)
    planner_examiners_.emplace_back(planners[i], records[oracles.size() + i], ledger, stop);
}

void Worker::record_own_fault(Finding finding, const Origin& origin) {
  if (!ledger_->count(finding.cause, Status::is_new)) return;
  origin.note_in(finding);
  ledger_->offer(finding, Status::is_new);
  minimize_for_engines(finding, *stop_);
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
  mix_.add(family);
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
      mix_.add(plan, judged.features, judged.outcome);
      tally_.digest.add(0, own.number.value_or(0), judged.outcome);
      if (!family.other_options) continue;
      if (const auto other = compare_engines(engines, *family.other_options, own)) {
        tally_.digest.add(1, own.number.value_or(0), *other);
      }
    } catch (const LimitExceeded&) {
      mix_.add_past_limit();
    }
  }
  if (family.reader_style && verdicts.front() &&
      !verdicts.front()->outcome.fails_as(FailureKind::malformed)) {
    check_reader({family.task, family.plans.front()}, *family.reader_style, batch.origin);
  }
  return verdicts;
}

void Worker::check_reader(const Case& example, const Style& style, const Origin& origin) {
  if (misreading_of(example, {style}))
    record_own_fault(finding_for_reader(example, {style}), origin);
}

Summary Worker::finish() {
  add_counts(tally_, {.definition = {}, .mix = mix_.counts()});
  for (const Examiner& examiner : examiners_) tally_.oracles.push_back(examiner.row());
  for (const PlannerExaminer& examiner : planner_examiners_)
    tally_.oracles.push_back(examiner.row());
  return std::move(tally_);
}

}  // namespace snapcheck::fuzz

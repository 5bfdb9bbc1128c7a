#include "fuzz/campaign/worker.hpp"

#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck::fuzz {
namespace {

using namespace oracle;

Finding from(Finding finding, const Origin& origin) {
  finding.origin = origin.name;
  finding.seed = origin.seed;
  finding.case_number = origin.number;
  return finding;
}

}  // namespace

Worker::Worker(std::span<const Oracle> oracles, std::span<const Causes> causes,
               std::span<TrackRecord> records, Ledger& ledger, const std::atomic<bool>& stop)
    : records_(records), ledger_(&ledger), stop_(&stop) {
  for (std::size_t i = 0; i < oracles.size(); ++i) {
    oracles_.push_back({&oracles[i], &causes[i], oracles[i].open()});
    tally_.oracles.push_back({oracles[i].name, oracles[i].version});
  }
}

std::optional<Outcome> Worker::compare_engines(const Engines& engines, const Options& options,
                                               const Origin& origin) {
  Outcomes outcomes = engines.run(options);
  if (outcomes.agree()) return std::move(outcomes.fast);
  Finding finding = from(finding_for_engines(engines.example(), options), origin);
  if (ledger_->count(finding.cause, true)) {
    ledger_->offer(finding, true);
    minimize_for_engines(finding, *stop_);
    ledger_->offer(finding, true);
  }
  return std::nullopt;
}

Worker::Verdicts Worker::survey(const Family& family, const Origin& origin) {
  const Features of_task = features_of(family.task);
  mix_.add(family);
  Verdicts verdicts(family.plans.size());
  for (std::size_t i = 0; i < family.plans.size(); ++i) {
    const Plan& plan = family.plans[i];
    const Origin own = origin.plus(i);
    try {
      const Engines engines(family.task, plan);
      const std::optional<Outcome> outcome = compare_engines(engines, {}, own);
      ++(own.number ? tally_.cases : tally_.given_cases);
      if (!outcome) continue;
      verdicts[i] = outcome->valid();
      mix_.add(plan, of_task | features_of(plan, family.task), *outcome);
      tally_.digest.add(0, own.number.value_or(0), *outcome);
      if (!family.other_options) continue;
      if (const auto other = compare_engines(engines, *family.other_options, own)) {
        tally_.digest.add(1, own.number.value_or(0), *other);
      }
    } catch (const LimitExceeded&) {
      mix_.add_past_limit();
    }
  }
  return verdicts;
}

void Worker::question(std::size_t oracle, const Family& family, const Verdicts& verdicts,
                      const Origin& origin) {
  const OpenOracle& open = oracles_[oracle];
  OracleRow& row = tally_.oracles[oracle];
  const Features of_task = features_of(family.task);
  std::vector<Plan> plans;
  std::vector<std::size_t> positions;
  for (std::size_t i = 0; i < family.plans.size(); ++i) {
    if (!verdicts[i]) continue;
    const Features unreadable =
        (of_task | features_of(family.plans[i], family.task)) & open.oracle->unreadable;
    unreadable.for_each([&](Feature feature) { ++row.left_out[std::string(name_of(feature))]; });
    if (!unreadable.empty()) {
      ++row.answers["left-out"];
      continue;
    }
    plans.push_back(family.plans[i]);
    positions.push_back(i);
  }
  if (plans.empty()) return;

  std::vector<Answer> answers = open.judge(family.task, plans);
  TrackRecord& record = records_[oracle];
  record.asked += plans.size();
  if (answers.front().reply == Reply::time_out) ++record.runs_timed_out;
  for (std::size_t i = 0; i < plans.size(); ++i) {
    const bool is_valid = verdicts[positions[i]].value();
    Answer& answer = answers[i];
    // State can leak from one plan of a run to the next.
    if (disagrees(answer.reply, is_valid) && plans.size() > 1 && open.oracle->plans_per_run > 1 &&
        !answer.had_own_run) {
      const auto first =
          static_cast<std::size_t>(std::ranges::find(plans, plans[i]) - plans.begin());
      answer = answers[first].had_own_run ? answers[first] : ask(open.judge, family.task, plans[i]);
      answer.had_own_run = true;
      if (!disagrees(answer.reply, is_valid)) ++row.answers["unconfirmed"];
    }
    const bool is_verdict = answer.reply <= Reply::invalid;
    if (is_verdict) record.has_answered = true;
    ++(is_verdict ? row.answered : row.unanswered)[is_valid ? "valid" : "invalid"];
    ++row.answers[is_verdict ? (disagrees(answer.reply, is_valid) ? "disagreed" : "agreed")
                             : std::string(name_of(answer.reply))];
    if (disagrees(answer.reply, is_valid)) {
      triage(open, family.task, plans[i], answer, origin.plus(positions[i]));
    }
  }
}

void Worker::triage(const OpenOracle& open, const Task& task, const Plan& plan, Answer answer,
                    const Origin& origin) {
  const std::optional<Test> test = open.causes->explain(task, plan, answer.reply, &open.judge);
  const std::optional<Cause> cause =
      test ? std::optional(open.causes->cause_of(*test)) : std::nullopt;
  if (cause && !ledger_->count(cause->name, cause->known == nullptr)) return;
  Finding finding = from(finding_for({task, plan}, std::move(answer), test, open), origin);
  if (!cause) return triage_unexplained(open, std::move(finding));
  ledger_->offer(finding, cause->known == nullptr);
  complete(finding, open);
  ledger_->offer(finding, cause->known == nullptr);
}

void Worker::triage_unexplained(const OpenOracle& open, Finding finding) {
  const std::string kind =
      finding.oracle + " " + finding.test.name.substr(0, finding.test.name.find(':'));
  if (!ledger_->needs_minimizing(kind, telling_features_of(finding.example))) return;
  const fs::path held = ledger_->hold(finding);
  complete(finding, open);
  const bool is_new = open.causes->cause_of(finding.test).known == nullptr;
  ledger_->count_minimized(kind, finding, is_new);
  ledger_->offer(finding, is_new);
  ledger_->release(held);
}

void Worker::complete(Finding& finding, const OpenOracle& open) {
  minimize(finding, open, *stop_);
  const auto& [task, plan] = finding.example;
  const Features features = features_of(finding.example);
  try {
    for (const OpenOracle& other : oracles_) {
      if (&other == &open || !(features & other.oracle->unreadable).empty()) continue;
      finding.other_answers.emplace_back(other.oracle->name, ask(other.judge, task, plan));
    }
  } catch (const Interrupted&) {
    return;  // The finding is still to be saved.
  }
}

Summary Worker::finish() {
  tally_.mix = mix_.counts();
  return std::move(tally_);
}

}  // namespace snapcheck::fuzz

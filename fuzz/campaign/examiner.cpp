#include "fuzz/campaign/examiner.hpp"

#include "fuzz/rewrite/minimize.hpp"

namespace snapcheck::fuzz {

using namespace oracle;

Examiner::Examiner(std::span<const OpenOracle> oracles, std::size_t number, TrackRecord& record,
                   Ledger& ledger, const std::atomic<bool>& stop)
    : oracles_(oracles),
      open_(&oracles[number]),
      record_(&record),
      ledger_(&ledger),
      stop_(&stop),
      row_{open_->oracle().name, open_->oracle().version} {}

/// Once an oracle is known to hang, the run has failed, and need not wait so long for each case.
const Judge& Examiner::judge() const {
  return expects_hang_ || ledger_->has_new_time_out(row_.name) ? open_->impatient()
                                                               : open_->patient();
}

void Examiner::examine(const Batch& batch, const Verdicts& verdicts) {
  Round round = round_for(batch, verdicts);
  if (round.plans.empty()) return;
  expects_hang_ = open_->causes().expects_hang(round.task, round.plans);
  std::optional<Round> cleared = without_obstacles(round);
  round.answers = judge()({.task = round.task,
                           .plans = round.plans,
                           .writing = round.writing,
                           .has_second_chance = cleared.has_value()});
  record_->asked += round.plans.size();
  if (round.answers.front().reply == Reply::time_out) ++record_->runs_timed_out;
  if (cleared) ask_without_obstacles(round, std::move(*cleared));

  bool has_hung = false;
  for (std::size_t i = 0; i < round.plans.size(); ++i) {
    // One plan that hangs accounts for the time-out of the whole run.
    if (!has_hung || round.answers[i].reply != Reply::time_out) settle(round, i);
    has_hung = has_hung || round.answers[i].reply == Reply::time_out;
    count(round.answers[i], *round.outcomes[i]);
  }
}

Examiner::Round Examiner::round_for(const Batch& batch, const Verdicts& verdicts) {
  const Family& family = batch.family;
  const Oracle& oracle = open_->oracle();
  Round round{family.task, oracle.reads_text ? Writing{family.style, batch.own_text} : Writing{}};
  for (std::size_t i = 0; i < family.plans.size(); ++i) {
    if (!verdicts[i] || verdicts[i]->outcome.fails_as(FailureKind::unsupported)) continue;
    const Features unreadable = verdicts[i]->features & oracle.unreadable;
    unreadable.for_each([&](Feature feature) { ++row_.left_out[std::string(name_of(feature))]; });
    if (!unreadable.empty()) {
      ++row_.answers["left-out"];
      continue;
    }
    round.plans.push_back(family.plans[i]);
    round.outcomes.push_back(&verdicts[i]->outcome);
    round.origins.push_back(batch.origin.plus(i));
  }
  return round;
}

std::optional<Examiner::Round> Examiner::without_obstacles(Round round) const {
  if (open_->causes().remove_obstacles(round.task, round.plans, round.writing).empty())
    return std::nullopt;
  return round;
}

/// After a mistake, the round goes on without the obstacles. One of the mistakes that vanish with
/// them is a finding, and stands for the others.
void Examiner::ask_without_obstacles(Round& round, Round cleared) {
  std::vector<std::size_t> mistaken;
  for (std::size_t i = 0; i < round.plans.size(); ++i) {
    if (round.mistake(i) != Mistake::none) mistaken.push_back(i);
  }
  const bool may_have_given_up =
      round.plans.size() > 1 && std::ranges::none_of(round.answers, &Answer::is_verdict);
  if (mistaken.empty() && !may_have_given_up) return;
  cleared.answers = judge()({cleared.task, cleared.plans, cleared.writing});
  std::erase_if(mistaken, [&](std::size_t i) {
    return cleared.answers[i].reply == round.answers[i].reply &&
           cleared.mistake(i) == round.mistake(i);
  });
  if (!mistaken.empty()) {
    row_.answers["asked-again"] += mistaken.size();
    round.cleared = &cleared;
    account_for(round, mistaken.front(), mistaken.size());
  }
  round = std::move(cleared);
}

bool Examiner::has_had_own_run(const Round& round, std::size_t i) const {
  return round.answers[i].had_own_run || (round.plans.size() == 1 && !open_->oracle().is_server);
}

/// State can leak from one plan of a run to the next, and a busy machine can cause a time-out.
void Examiner::confirm(Round& round, std::size_t i) {
  Answer& answer = round.answers[i];
  if (answer.reply != Reply::time_out && has_had_own_run(round, i)) return;
  const bool was_verdict = answer.is_verdict();
  const Answer& twin = round.answers[static_cast<std::size_t>(
      std::ranges::find(round.plans, round.plans[i]) - round.plans.begin())];
  answer = &twin != &answer && twin.had_own_run
               ? twin
               : ask(afresh(judge()), round.example(i), round.writing);
  if (expects_hang_ && answer.reply == Reply::time_out &&
      !open_->causes().explain(round.example(i), round.writing, answer, &judge())) {
    // It may only be slow.
    answer = ask(open_->patient(), round.example(i), round.writing);
  }
  answer.had_own_run = true;
  if (round.mistake(i) != Mistake::none) return;
  ++row_.answers["unconfirmed"];
  if (was_verdict && open_->oracle().is_server) ++row_.answers["inconsistent"];
}

void Examiner::settle(Round& round, std::size_t i) {
  const bool is_explained = round.mistake(i) != Mistake::none && account_for(round, i);
  if (is_explained || round.answers[i].reply != Reply::no_verdict || round.writing.is_plain())
    return;

  // It may have refused only the style, and can still be wrong about the case.
  Round plain{round.task, {}, {round.plans[i]}, {round.outcomes[i]}, {round.origins[i]}};
  plain.answers = judge()({plain.task, plain.plans, plain.writing});
  if (plain.answers.front().reply == Reply::no_verdict) return;
  ++row_.answers["asked-again"];
  settle(plain, 0);
  round.answers[i] = std::move(plain.answers.front());
}

void Examiner::count(const Answer& answer, const Outcome& outcome) {
  ++(answer.is_verdict() ? row_.answered : row_.unanswered)[outcome.valid() ? "valid" : "invalid"];
  if (!answer.is_verdict()) {
    ++row_.answers[std::string(name_of(answer.reply))];
    return;
  }
  record_->has_answered = true;
  ++row_.answers[mistake_in(answer, outcome) == Mistake::none ? "agreed" : "disagreed"];
}

std::optional<Test> Examiner::explain(const Round& round, std::size_t i) const {
  const Answer& answer = round.answers[i];
  // To blame an obstacle, it asks for the case without any, which has just been answered.
  const Judge asked = [&](const Question& question) {
    if (const Round* known = round.cleared;
        known != nullptr && !known->writing.own_text && !question.writing.own_text &&
        question.writing.style == known->writing.style && question.task == known->task &&
        question.plans.front() == known->plans[i]) {
      return std::vector{known->answers[i]};
    }
    return (answer.reply == Reply::time_out ? open_->impatient() : judge())(question);
  };
  return open_->causes().explain(round.example(i), round.writing, answer, &asked);
}

Status Examiner::status_of(const Finding& finding) const {
  return open_->causes().cause_of(finding.test).known == nullptr ? Status::is_new : Status::known;
}

Status Examiner::classify(Finding& finding, bool is_explained) const {
  const Status status = status_of(finding);
  if (is_explained || status != Status::is_new) return status;
  finding.cause = ledger_->group_for_refusal(finding);
  return open_->oracle().must_answer ? status : Status::declined;
}

bool Examiner::account_for(Round& round, std::size_t i, Count cases) {
  if (const std::optional<bool> is_explained = take_unconfirmed(round, i, cases))
    return *is_explained;
  confirm(round, i);
  return round.mistake(i) != Mistake::none && triage(round, i, cases);
}

/// A new process costs as much as many answers. So an answer that the model of the oracle predicts
/// is taken as it stands, like one that agrees with the engines, and so is a server's that has a
/// known cause or adds nothing to the ledger. A new finding is always confirmed.
std::optional<bool> Examiner::take_unconfirmed(const Round& round, std::size_t i, Count cases) {
  const Answer& answer = round.answers[i];
  if (has_had_own_run(round, i) || (!answer.is_verdict() && answer.reply != Reply::no_verdict))
    return std::nullopt;
  const bool is_server = open_->oracle().is_server;
  Case example = round.example(i);
  const std::optional<Test> test =
      is_server ? explain(round, i) : open_->causes().by_model(example, round.writing, answer);
  if (!test && !is_server) return std::nullopt;
  Finding finding = finding_for(std::move(example), round.writing, answer, test, *open_);
  if (finding.test.kind == Test::Kind::shape)
    return ledger_->count_again(finding) ? std::optional(false) : std::nullopt;
  const Status status = classify(finding, test.has_value());
  if (ledger_->count_again(finding.cause, status, cases)) return test.has_value();
  return is_server && status == Status::known ? std::optional(triage(round, i, cases))
                                              : std::nullopt;
}

bool Examiner::triage(const Round& round, std::size_t i, Count cases) {
  const Answer& answer = round.answers[i];
  const std::optional<Test> test = explain(round, i);
  Finding finding = finding_for(round.example(i), round.writing, answer, test, *open_);
  round.origins[i].note_in(finding);
  if (finding.test.kind == Test::Kind::shape) {
    record_unexplained(std::move(finding));
    return false;
  }

  const Status status = classify(finding, test.has_value());
  if (ledger_->count(finding.cause, status, cases)) {
    const std::string cause = finding.cause;
    ledger_->offer(finding, status);
    if (!take_known_example(finding)) minimize(finding, *open_, *stop_);
    ask_others(finding);
    finding.cause = cause;
    ledger_->offer(finding, status);
  }
  return test.has_value();
}

void Examiner::record_unexplained(Finding finding) {
  ledger_->settle(std::move(finding), [&](Finding& held) {
    minimize(held, *open_, *stop_);
    ask_others(held);
    return status_of(held);
  });
}

bool Examiner::take_known_example(Finding& finding) const {
  const Finding* known = open_->causes().cause_of(finding.test).known;
  if (known == nullptr || !known->minimized) return false;
  Answer answer = ask_to_repeat(*known, judge(), known->example, known->writing);
  if (answer.reply != known->answer.reply || answer.metric != known->answer.metric) return false;
  Finding small =
      finding_for(known->example, known->writing, std::move(answer), finding.test, *open_);
  Origin{finding.origin, finding.seed, finding.case_number}.note_in(small);
  small.minimized = true;
  finding = std::move(small);
  return true;
}

void Examiner::ask_others(Finding& finding) const {
  const Features features = features_of(finding.example);
  try {
    for (const OpenOracle& other : oracles_) {
      if (&other == open_ || !(features & other.oracle().unreadable).empty()) continue;
      finding.other_answers.emplace_back(other.oracle().name,
                                         ask(other.patient(), finding.example, finding.writing));
    }
  } catch (const Interrupted&) {
    return;  // The finding is still to be saved.
  }
}

}  // namespace snapcheck::fuzz

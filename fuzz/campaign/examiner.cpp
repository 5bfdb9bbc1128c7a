#include "fuzz/campaign/examiner.hpp"

#include "api/judge.hpp"
#include "fuzz/aim/deciding.hpp"
#include "fuzz/triage/minimize.hpp"
#include "support/limits.hpp"

namespace snapcheck::fuzz {

using namespace oracle;

namespace {

/// What the case has that the tool does not read.
Language unread_by(const Tool& tool, const Task& task, const Plan& plan, Features features) {
  return tool.is_planner() ? tool.unreadable & language_of({task, plan})
                           : unread_in(task, plan, features, tool.unreadable);
}

/// Otherwise a refusal may be of the style alone. A rule does not say that the case is asked again
/// without it, as an obstacle does.
bool settles_case(const Finding& finding) {
  return is_explained(finding) && finding.test.kind != Test::Kind::rule;
}

/// A known refusal or hang takes the time of many answers. So only a run's first cases meet those,
/// and a share of the later ones.
bool meets_known_trouble(const Origin& origin) {
  constexpr std::uint64_t first_cases = 200;
  constexpr std::uint64_t one_in = 16;
  return origin.number < first_cases || mix(0, origin.number.value_or(0)) % one_in == 0;
}

/// For a rewrite of the task, one plan with the steps of all can stand for them.
Plan joined(std::span<const Plan> plans) {
  Plan all = plans.front();
  for (const Plan& plan : plans.subspan(1)) append(all.steps, plan.steps);
  return all;
}

}  // namespace

Examiner::Examiner(std::span<OpenTool> tools, std::size_t number, TrackRecord& record,
                   Ledger& ledger, const std::atomic<bool>& stop)
    : tools_(tools),
      open_(&tools[number]),
      known_(only_known(open_->causes())),
      record_(&record),
      ledger_(&ledger),
      stop_(&stop),
      row_{.name = tool().name, .version = tool().version, .is_planner = tool().is_planner()} {}

/// Problems take longer than plans, and some are too hard for any planner.
bool Examiner::is_hopeless() const {
  return !record_->has_answered && (record_->asked >= (tool().is_planner() ? 100 : 1000) ||
                                    record_->runs_timed_out >= (tool().is_planner() ? 10 : 3));
}

/// Once a tool has a new hang, the run has failed, and need not wait so long for each case.
Manner Examiner::manner() const {
  return {.is_impatient = expects_hang_ || ledger_->has_new_time_out(row_.name)};
}

Grade Examiner::grade(const Round& round, std::size_t i) const {
  return tool().is_planner() ? grade_plan(round.answers[i], round.example(i), tool().claims)
                             : grade_verdict(round.answers[i], *round.outcomes[i]);
}

bool Examiner::examine(const Batch& batch, const Verdicts& verdicts) try {
  has_mistake_ = false;
  Round round = round_for(batch, verdicts);
  if (round.plans.empty()) return false;
  const std::optional<Milliseconds> short_wait =
      meets_known_trouble(batch.origin) ? std::nullopt : spare(round);
  // The model does not foresee every hang that it explains, or gives up on.
  const bool has_modelled_events = !known_.modelled.empty() && round.task.domain.is_autonomous();
  expects_hang_ =
      short_wait || has_modelled_events || expects_hang(open_->causes(), round.task, round.plans);
  std::optional<Round> cleared = without_obstacles(round, open_->causes());
  Manner first = manner();
  first.has_second_chance = cleared.has_value();
  first.time_limit = short_wait.value_or(first.time_limit);
  round.answers = open_->ask_all(round.task, round.plans, round.writing, first);
  if (contains(std::array{Reply::crash, Reply::time_out}, round.answers.front().reply))
    ++break_downs_;
  if (short_wait && std::ranges::count(round.answers, Reply::time_out, &Answer::reply) > 0) {
    row_.answers["not-waited-for"] += round.plans.size();
    return false;
  }
  record_->asked += round.plans.size();
  cases_ += round.plans.size();
  if (round.answers.front().reply == Reply::time_out) ++record_->runs_timed_out;
  for (const Answer& answer : round.answers) {
    if (answer.took_second_process) ++row_.answers["broke-down"];
  }
  if (cleared) ask_without_obstacles(round, std::move(*cleared));

  bool has_hung = false;
  for (std::size_t i = 0; i < round.plans.size(); ++i) {
    const Answer& answer = round.answers[i];
    // One plan that hangs accounts for the time-out of the whole run.
    if (!has_hung || answer.reply != Reply::time_out) settle(round, i);
    has_hung = has_hung || answer.reply == Reply::time_out;
    ++row_.answers[std::string(grade(round, i).name)];
    const bool is_answer = answer.is_verdict() || answer.reply == Reply::plan;
    ++(is_answer ? row_.answered
                 : row_.unanswered)[round.outcomes[i]->valid() ? "valid" : "invalid"];
    if (is_answer) record_->has_answered = true;
  }
  if (round.answers.front().is_verdict()) row_.coverage.add(deciding_aims(round.example(0)));
  return has_mistake_;
} catch (const Interrupted&) {
  // A planner may take as long as it likes.
  if (open_->seems_to_hang() && !tool().is_planner()) ++row_.answers["cut-off"];
  throw;
}

Examiner::Round Examiner::round_for(const Batch& batch, const Verdicts& verdicts) {
  const Family& family = batch.family;
  Round round{family.task, tool().reads_text() ? Writing{family.style, batch.own_text} : Writing{}};
  for (std::size_t i = 0; i < family.plans.size(); ++i) {
    if (!verdicts[i] || verdicts[i]->outcome.fails_as(FailureKind::unsupported)) continue;
    const Language unread = unread_by(tool(), family.task, family.plans[i], verdicts[i]->features);
    for (const std::string_view name : names_in(unread)) ++row_.left_out[std::string(name)];
    if (!unread.empty()) {
      ++row_.answers["left-out"];
      continue;
    }
    round.plans.push_back(family.plans[i]);
    round.outcomes.push_back(&verdicts[i]->outcome);
    round.origins.push_back(batch.origin.plus(i));
  }
  return round;
}

std::optional<Examiner::Round> Examiner::without_obstacles(Round round, const Causes& causes) {
  Subject subject{{std::move(round.task), joined(round.plans)}, std::move(round.writing)};
  if (remove_obstacles(causes, subject).empty()) return std::nullopt;
  round.task = std::move(subject.example.task);
  round.writing = std::move(subject.writing);
  return round;
}

/// That may change the outcomes, so the plans are judged anew.
bool Examiner::remove_what_is_refused(Round& round) try {
  const auto is_refused = [](const Suspect& each) { return each.is_always_refused; };
  if (std::ranges::none_of(known_.triggers, is_refused)) return false;
  Subject subject{{round.task, joined(round.plans)}};
  const std::size_t steps = subject.example.plan.steps.size();
  bool has_changed = false;
  for (const Suspect& trigger : known_.triggers)
    has_changed |= is_refused(trigger) && apply(*find_rewrite(trigger.rewrite), subject);
  if (!has_changed || subject.example.plan.steps.size() != steps) return false;

  Round edited = round;
  edited.task = std::move(subject.example.task);
  rejudged_.clear();
  rejudged_.reserve(round.plans.size());
  auto next = subject.example.plan.steps.begin();
  for (std::size_t i = 0; i < round.plans.size(); ++i) {
    for (Step& step : edited.plans[i].steps) step = std::move(*next++);
    edited.outcomes[i] = &rejudged_.emplace_back(judge(edited.task, edited.plans[i]));
    if (rejudged_.back().fails_as(FailureKind::unsupported)) return false;
  }
  round = std::move(edited);
  return true;
} catch (const LimitExceeded&) {
  return false;
}

std::optional<Milliseconds> Examiner::spare(Round& round) {
  const bool was_refused = remove_what_is_refused(round);
  std::optional<Round> cleared = without_obstacles(round, known_);
  if (cleared) round = std::move(*cleared);
  if (cleared || was_refused) row_.answers["spared"] += round.plans.size();
  const auto usual = open_->usual_time();
  if (!usual || !expects_hang(known_, round.task, round.plans)) return std::nullopt;
  return std::max(std::chrono::ceil<Milliseconds>(8 * *usual), Milliseconds(40));
}

/// After a mistake, the round goes on without the obstacles. One of the mistakes that vanish with
/// them is a finding, and stands for the others of its class.
void Examiner::ask_without_obstacles(Round& round, Round cleared) {
  std::vector<std::size_t> mistaken;
  for (std::size_t i = 0; i < round.plans.size(); ++i) {
    if (is_mistaken(round, i)) mistaken.push_back(i);
  }
  const bool may_have_given_up =
      round.plans.size() > 1 && std::ranges::none_of(round.answers, &Answer::is_verdict);
  if (mistaken.empty() && !may_have_given_up) return;
  cleared.answers = open_->ask_all(cleared.task, cleared.plans, cleared.writing, manner());
  std::erase_if(mistaken, [&](std::size_t i) {
    return cleared.answers[i].reply == round.answers[i].reply &&
           grade(cleared, i).mistake == grade(round, i).mistake;
  });
  std::map<std::string, std::vector<std::size_t>> classes;
  for (const std::size_t i : mistaken) classes[class_of(grade(round, i).mistake)].push_back(i);
  round.cleared = &cleared;
  for (const auto& [name, members] : classes) {
    row_.answers["asked-again"] += members.size();
    account_for(round, members.front(), members.size());
  }
  round = std::move(cleared);
}

bool Examiner::has_had_own_run(const Round& round, std::size_t i) const {
  return round.answers[i].had_own_run || (round.plans.size() == 1 && !tool().carries_state());
}

/// State can leak from one plan of a run to the next, and a busy machine can cause a time-out.
void Examiner::confirm(Round& round, std::size_t i) {
  Answer& answer = round.answers[i];
  if (answer.reply != Reply::time_out && has_had_own_run(round, i)) return;
  const Reply first = answer.reply;
  const Answer& twin = round.answers[static_cast<std::size_t>(
      std::ranges::find(round.plans, round.plans[i]) - round.plans.begin())];
  Manner alone = manner();
  alone.needs_new_process = true;
  answer = &twin != &answer && twin.had_own_run
               ? twin
               : open_->ask(round.example(i), round.writing, alone);
  // It may only be slow.
  if (expects_hang_ && answer.reply == Reply::time_out &&
      !explain(open_->causes(), round.sighting(i), asker(round, i)).test)
    answer = open_->ask(round.example(i), round.writing);
  answer.had_own_run = true;
  if (is_mistaken(round, i)) return;
  ++row_.answers["unconfirmed"];
  // One time-out may be the machine's fault.
  if (!tool().carries_state() || (first == Reply::time_out && ++record_->stalls == 1)) return;
  ++row_.answers[first <= Reply::invalid ? "inconsistent" : "broke-down"];
}

void Examiner::settle(Round& round, std::size_t i) {
  const bool is_settled = is_mistaken(round, i) && account_for(round, i);
  if (is_settled || round.answers[i].reply != Reply::no_verdict || round.writing.is_plain()) return;

  // It may have refused only the style, and can still be wrong about the case.
  Round plain{round.task, {}, {round.plans[i]}, {round.outcomes[i]}, {round.origins[i]}};
  plain.answers = open_->ask_all(plain.task, plain.plans, plain.writing, manner());
  if (plain.answers.front().reply == Reply::no_verdict) return;
  ++row_.answers["asked-again"];
  settle(plain, 0);
  round.answers[i] = std::move(plain.answers.front());
}

Ask Examiner::asker(const Round& round, std::size_t i) const {
  Manner how = manner();
  how.is_impatient |= round.answers[i].reply == Reply::time_out;
  // To blame an obstacle, it asks for the case without any, which may just have been answered.
  return [this, &round, i, how](const Case& example, const Writing& writing) {
    const Round* known = round.cleared;
    const bool is_answered = known != nullptr && writing == known->writing &&
                             example.task == known->task && example.plan == known->plans[i];
    return is_answered ? known->answers[i] : open_->ask(example, writing, how);
  };
}

Finding Examiner::assess(const Round& round, std::size_t i) {
  const auto is_worth_a_trial = [&](const Test& rule, const Sighting& seen) {
    const bool is_allowed = budget_.allows(rule, seen, cases_, open_->cases_asked());
    if (!is_allowed) ++row_.answers["not-retried"];
    return is_allowed;
  };
  Finding finding =
      diagnose(*open_, round.sighting(i), asker(round, i), manner(), is_worth_a_trial);
  finding.origin = round.origins[i];
  const bool may_fail = tool().must_answer || !finding.answer.declines();
  if (status_of(finding) == Status::is_new && may_fail &&
      open_->baseline_shares(sighting_of(finding), manner()))
    put_in_baseline(finding);
  return finding;
}

Status Examiner::status_of(const Finding& finding) const {
  if (const Finding* known = open_->causes().cause_of(finding.test).known)
    return known->fixed_in ? Status::regressed : Status::known;
  if (finding.test.kind == Test::Kind::untold) return Status::untold;
  return finding.is_in_baseline ? Status::in_baseline : Status::is_new;
}

Status Examiner::classify(Finding& finding) const {
  const Status status = status_of(finding);
  if (is_explained(finding) || status != Status::is_new) return status;
  if (tool().must_answer && mistake_of(finding).empty()) {
    // A planner may give up on a problem that is beyond its claims.
    finding.cause = tool().name + "-gives-up-beyond-its-claims";
    return Status::declined;
  }
  finding.cause = ledger_->group_for_refusal(finding);
  return tool().must_answer ? status : Status::declined;
}

bool Examiner::account_for(Round& round, std::size_t i, Count cases) {
  const std::optional<bool> is_settled = take_unconfirmed(round, i, cases);
  if (!is_settled) confirm(round, i);
  if (!is_mistaken(round, i)) return false;
  has_mistake_ = true;
  return is_settled ? *is_settled : record(assess(round, i), cases);
}

/// A new process costs as much as many answers. So an answer that the model predicts is taken as it
/// stands, like one that agrees with the engines. So is a server's, if it has a known cause or
/// would only be counted. A new finding is always confirmed.
std::optional<bool> Examiner::take_unconfirmed(const Round& round, std::size_t i, Count cases) {
  const Answer& answer = round.answers[i];
  if (has_had_own_run(round, i) || (!answer.is_verdict() && answer.reply != Reply::no_verdict))
    return std::nullopt;
  const bool is_server = tool().carries_state();
  const std::optional<Test> quirk =
      is_server ? std::nullopt : by_model(open_->causes(), round.sighting(i));
  if (!quirk && !is_server) return std::nullopt;
  Finding finding =
      is_server ? assess(round, i) : finding_for(open_->causes(), round.sighting(i), quirk);
  if (finding.test.kind == Test::Kind::shape)
    return ledger_->count_again(finding) ? std::optional(false) : std::nullopt;
  const Status status = classify(finding);
  if (ledger_->count_again(finding.cause, status, cases)) return settles_case(finding);
  return is_server && status == Status::known ? std::optional(record(std::move(finding), cases))
                                              : std::nullopt;
}

bool Examiner::record(Finding finding, Count cases) {
  const auto settle = [&](bool is_minimized) {
    ledger_->settle(std::move(finding), [&](Finding& held) {
      if (!is_minimized) minimize(held, *open_, *stop_);
      ask_others(held);
      return status_of(held);
    });
    return false;
  };
  if (finding.test.kind == Test::Kind::shape) return settle(false);

  const Status status = classify(finding);
  // A planner that gives up has made no mistake, so the smallest example is kept as it is.
  const bool is_mistake = !mistake_of(finding).empty();
  const bool is_worth_minimizing = ledger_->count(finding.cause, status, cases) && is_mistake;
  if (is_worth_minimizing || !is_mistake) ledger_->offer(finding, status);
  if (is_worth_minimizing) {
    const std::string cause = finding.cause;
    if (!take_known_example(finding)) minimize(finding, *open_, *stop_);
    // What was untold has turned out to be new.
    if (finding.test.kind == Test::Kind::shape) return settle(true);
    ask_others(finding);
    finding.cause = cause;
    ledger_->offer(finding, status);
  }
  return settles_case(finding);
}

bool Examiner::take_known_example(Finding& finding) const {
  const Finding* known = open_->causes().cause_of(finding.test).known;
  if (known == nullptr || !known->minimized) return false;
  Answer answer = open_->ask_for(*known, known->example, known->writing, manner());
  if (!open_->is_like(*known, known->example, answer) || answer.metric != known->answer.metric)
    return false;
  const Origin origin = finding.origin;
  finding = finding_for(open_->causes(), {known->example, known->writing, answer}, finding.test);
  finding.origin = origin;
  finding.minimized = true;
  return true;
}

void Examiner::ask_others(Finding& finding) const try {
  const auto& [task, plan] = finding.example;
  for (OpenTool& other : tools_) {
    if (&other == open_ ||
        !unread_by(other.tool(), task, plan, features_of(finding.example)).empty())
      continue;
    finding.other_answers.emplace_back(other.tool().name,
                                       other.ask(finding.example, finding.writing));
  }
} catch (const Interrupted&) {
  return;  // The finding is still to be saved.
}

}  // namespace snapcheck::fuzz

#include "fuzz/rewrite/minimize.hpp"

#include "api/engines.hpp"
#include "api/judge.hpp"
#include "fuzz/rewrite/writing.hpp"
#include "oracle/causes/shape.hpp"
#include "snapcheck/snapcheck.hpp"
#include "support/format.hpp"

namespace snapcheck::fuzz {
namespace {

using namespace oracle;

Outcome outcome_of(const Case& example) { return judge(example.task, example.plan); }

void name_cause(Finding& finding, const std::optional<Test>& test, const Causes& causes) {
  expect(finding, outcome_of(finding.example));
  if (test) {
    finding.test = *test;
  } else if (finding.answer.reply == Reply::no_verdict) {
    finding.test = message_of(finding.answer, finding.example, finding.writing);
  } else {
    finding.test = shape_of(finding.example, finding.writing, finding.answer);
  }
  const Cause cause = causes.cause_of(finding.test);
  finding.cause = cause.name;
  if (cause.known != nullptr) {
    finding.nature = cause.known->nature;
    finding.explanation = cause.known->explanation;
  } else if (finding.test.kind == Test::Kind::fault) {
    finding.explanation =
        formatted("A planted fault: {}.", find_fault(finding.test.name).description);
  }
}

/// Returns whether it ran to the end.
bool reduce_until(Finding& finding, const std::atomic<bool>& stop,
                  const InterestingAsWritten& is_interesting) {
  try {
    reduce(finding.example, finding.writing, [&](const Case& candidate, const Writing& writing) {
      if (stop) throw Interrupted{};
      return is_interesting(candidate, writing);
    });
    return true;
  } catch (const Interrupted&) {
    return false;
  }
}

/// What must stay true of a finding while it is reduced.
class Likeness {
 public:
  Likeness(const Finding& finding, const OpenOracle& open)
      : original_(finding),
        causes_(&open.causes()),
        unreadable_(open.oracle().unreadable - features_of(finding.example)),
        mistake_(mistake_in(finding.answer, outcome_of(finding.example))),
        has_one_cause_(
            Causes::suffices(finding.test, finding.example, finding.writing, finding.answer)) {
    if (finding.test.kind != Test::Kind::shape && finding.test.kind != Test::Kind::message)
      test_ = finding.test;
  }

  /// The test that explains the finding, if one does.
  const std::optional<Test>& test() const { return test_; }
  /// Whether is_plausible() tells nearly as much as the oracle would.
  bool is_modelled() const {
    return test_ && test_->kind == Test::Kind::quirk && mistake_ != Mistake::metric;
  }

  /// All that can be told without the oracle, which is slow.
  bool is_plausible(const Case& candidate, const Writing& writing) const {
    if (!(features_of(candidate) & unreadable_).empty()) return false;
    const Outcome outcome = outcome_of(candidate);
    if (mistake_ == Mistake::metric) return outcome.metric.has_value();
    const Answer answer{original_.answer.reply, original_.answer.detail};
    if (mistake_in(answer, outcome) != mistake_) return false;
    if (is_modelled()) {
      // An example is clearer with one cause than with two, so reduction brings in no other.
      return (!has_one_cause_ || Causes::suffices(*test_, candidate, writing, answer)) &&
             causes_->explain(candidate, writing, answer, nullptr) == test_;
    }
    return test_ || mistake_ != Mistake::verdict || !outcome.failure ||
           outcome.failure->kind == original_.expected->kind;
  }

  /// The oracle's answer, if it is the same mistake for the same cause.
  std::optional<Answer> confirm(const Case& candidate, const Writing& writing,
                                const Judge& judge) const {
    Answer answer = ask_to_repeat(original_, judge, candidate, writing);
    if (answer.reply != original_.answer.reply ||
        mistake_in(answer, outcome_of(candidate)) != mistake_)
      return std::nullopt;
    if (!test_ && mistake_ == Mistake::crash && answer.detail != original_.answer.detail)
      return std::nullopt;
    if (!test_ && mistake_ == Mistake::refusal &&
        message_of(answer, candidate, writing) != original_.test)
      return std::nullopt;
    if (causes_->explain(candidate, writing, answer, &judge) != test_) return std::nullopt;
    return answer;
  }

 private:
  Finding original_;
  const Causes* causes_;
  Features unreadable_;
  Mistake mistake_;
  bool has_one_cause_;
  std::optional<Test> test_;
};

/// Tries to reduce a finding by a test that is quick but not sure, and keeps the result if the
/// oracle confirms it. Returns whether it did.
bool try_shortcut(Finding& finding, const Likeness& likeness, const Judge& judge,
                  const std::atomic<bool>& stop, const InterestingAsWritten& quick_test) {
  Finding guess = finding;
  if (!reduce_until(guess, stop, quick_test)) return false;
  std::optional<Answer> answer = likeness.confirm(guess.example, guess.writing, judge);
  if (!answer) return false;
  finding = std::move(guess);
  finding.answer = std::move(*answer);
  return true;
}

/// May throw Interrupted.
void reduce_with(Finding& finding, const Likeness& likeness, const Judge& patient,
                 const Judge& impatient, const std::atomic<bool>& stop) {
  if (likeness.is_modelled() && !finding.writing.own_text) {
    try_shortcut(finding, likeness, patient, stop,
                 [&](const Case& candidate, const Writing& writing) {
                   return likeness.is_plausible(candidate, writing);
                 });
  } else if (finding.answer.reply == Reply::time_out) {
    finding.minimized = try_shortcut(finding, likeness, patient, stop,
                                     [&](const Case& candidate, const Writing& writing) {
                                       return likeness.is_plausible(candidate, writing) &&
                                              likeness.confirm(candidate, writing, impatient);
                                     });
  }
  finding.minimized =
      finding.minimized ||
      reduce_until(finding, stop, [&](const Case& candidate, const Writing& writing) {
        if (!likeness.is_plausible(candidate, writing)) return false;
        std::optional<Answer> answer = likeness.confirm(candidate, writing, patient);
        if (answer) finding.answer = std::move(*answer);
        return answer.has_value();
      });
}

void describe_own_fault(Finding& finding) {
  const auto& [task, plan] = finding.example;
  if (finding.cause == misread_cause) {
    expect(finding, {judge(task, plan).failure});
    finding.answer = {Reply::no_verdict,
                      misreading_of(finding.example, finding.writing).value_or("")};
    return;
  }
  const Outcomes outcomes = run_engines(task, plan, finding.options);
  expect(finding, {outcomes.state.failure});
  finding.answer = {reply_for(outcomes.fast.valid()), describe(outcomes, task)};
}

Finding own_fault(Finding finding) {
  finding.oracle = engines_name;
  finding.oracle_version = formatted("snapcheck {}", version());
  finding.explanation += " That is a bug in snapcheck.";
  describe_own_fault(finding);
  return finding;
}

}  // namespace

Finding finding_for(Case example, Writing writing, Answer answer, const std::optional<Test>& test,
                    const OpenOracle& open) {
  Finding finding{.example = std::move(example),
                  .writing = std::move(writing),
                  .oracle = open.oracle().name,
                  .oracle_argument = open.oracle().argument,
                  .oracle_is_server = open.oracle().is_server,
                  .oracle_version = open.oracle().version,
                  .answer = std::move(answer)};
  name_cause(finding, test, open.causes());
  return finding;
}

Finding finding_for_engines(Case example, const Options& options) {
  return own_fault({.example = std::move(example),
                    .cause = "engines-disagree",
                    .explanation = "The three engines differ.",
                    .options = options});
}

Finding finding_for_reader(Case example, Writing writing) {
  return own_fault({.example = std::move(example),
                    .writing = std::move(writing),
                    .cause = std::string(misread_cause),
                    .explanation = "The case is read otherwise as it is written in `styled`."});
}

void minimize(Finding& finding, const OpenOracle& open, const std::atomic<bool>& stop) {
  const Likeness likeness(finding, open);
  Finding original = finding;
  try {
    reduce_with(finding, likeness, open.patient(), open.impatient(), stop);
    // What a server kept from one candidate may have made the next seem to show the mistake.
    if (const Judge alone = afresh(open.patient());
        open.oracle().is_server && finding.minimized &&
        !likeness.confirm(finding.example, finding.writing, alone)) {
      finding = std::move(original);
      reduce_with(finding, likeness, alone, afresh(open.impatient()), stop);
    }
  } catch (const Interrupted&) {
    finding.minimized = false;
  }
  name_cause(finding, likeness.test(), open.causes());
}

void minimize_for_engines(Finding& finding, const std::atomic<bool>& stop) {
  // The text of a misread case need not be readable, so it is written anew.
  finding.writing.own_text.reset();
  finding.minimized =
      reduce_until(finding, stop, [&](const Case& candidate, const Writing& writing) {
        if (finding.cause == misread_cause) return misreading_of(candidate, writing).has_value();
        return !run_engines(candidate.task, candidate.plan, finding.options).agree();
      });
  describe_own_fault(finding);
}

}  // namespace snapcheck::fuzz

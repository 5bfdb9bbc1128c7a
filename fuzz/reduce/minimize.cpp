#include "fuzz/reduce/minimize.hpp"

#include "api/engines.hpp"
#include "api/judge.hpp"
#include "fuzz/reduce/reducer.hpp"
#include "snapcheck/snapcheck.hpp"
#include "support/format.hpp"

namespace snapcheck::fuzz {
namespace {

using namespace oracle;

std::optional<Failure> failure_of(const Case& example) {
  return judge(example.task, example.plan).failure;
}

void name_cause(Finding& finding, const std::optional<Test>& test, const Causes& causes) {
  finding.expected = failure_of(finding.example);
  finding.test = test ? *test : shape_of(finding.example, finding.expected, finding.answer);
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
bool reduce_until(Case& example, const std::atomic<bool>& stop, const Interesting& is_interesting) {
  try {
    reduce(example, [&](const Case& candidate) {
      if (stop) throw Interrupted{};
      return is_interesting(candidate);
    });
    return true;
  } catch (const Interrupted&) {
    return false;
  }
}

void describe_engines(Finding& finding) {
  const Outcomes outcomes =
      run_engines(finding.example.task, finding.example.plan, finding.options);
  finding.expected = outcomes.state.failure;
  finding.answer = {reply_for(outcomes.fast.valid()), describe(outcomes, finding.example.task)};
}

}  // namespace

Finding finding_for(Case example, Answer answer, const std::optional<Test>& test,
                    const OpenOracle& open) {
  Finding finding{.example = std::move(example),
                  .oracle = open.oracle->name,
                  .oracle_argument = open.oracle->argument,
                  .oracle_version = open.oracle->version,
                  .answer = std::move(answer)};
  name_cause(finding, test, *open.causes);
  return finding;
}

Finding finding_for_engines(Case example, const Options& options) {
  Finding finding{.example = std::move(example),
                  .cause = "engines-disagree",
                  .explanation = "The three engines differ. That is a bug in snapcheck.",
                  .oracle = std::string(engines_name),
                  .oracle_version = formatted("snapcheck {}", version()),
                  .options = options};
  describe_engines(finding);
  return finding;
}

void minimize(Finding& finding, const OpenOracle& open, const std::atomic<bool>& stop) {
  const Reply reply = finding.answer.reply;
  const std::optional<Test> test =
      finding.test.kind == Test::Kind::shape ? std::nullopt : std::optional(finding.test);
  const auto kind_of = [](const std::optional<Failure>& failure) {
    return failure ? std::optional(failure->kind) : std::nullopt;
  };

  // An example is clearer with one cause than with two, so reduction brings in no other.
  const bool has_one_cause = test && Causes::suffices(*test, finding.example, reply);

  // All that can be told without the oracle, which is slow.
  const auto is_plausible = [&](const Case& candidate) {
    const std::optional<Failure> failure = failure_of(candidate);
    if (!disagrees(reply, !failure) ||
        !(features_of(candidate) & open.oracle->unreadable).empty()) {
      return false;
    }
    if (has_one_cause && !Causes::suffices(*test, candidate, reply)) return false;
    if (test) {
      return open.causes->explain(candidate.task, candidate.plan, reply, nullptr) == test;
    }
    return reply == Reply::crash || kind_of(failure) == kind_of(finding.expected);
  };
  const auto is_confirmed = [&](const Case& candidate) {
    Answer answer = ask(open.judge, candidate.task, candidate.plan);
    if (!test && reply == Reply::crash && answer.detail != finding.answer.detail) return false;
    if (answer.reply != reply ||
        open.causes->explain(candidate.task, candidate.plan, reply, &open.judge) != test) {
      return false;
    }
    finding.answer = std::move(answer);
    return true;
  };

  // Where a model explains the case, it can mostly stand in for the oracle.
  if (test && test->kind == Test::Kind::quirk) {
    Case guess = finding.example;
    try {
      if (reduce_until(guess, stop, is_plausible) && is_confirmed(guess)) {
        finding.example = std::move(guess);
      }
    } catch (const Interrupted&) {
      return;
    }
  }
  finding.minimized = reduce_until(finding.example, stop, [&](const Case& candidate) {
    return is_plausible(candidate) && is_confirmed(candidate);
  });
  name_cause(finding, test, *open.causes);
}

void minimize_for_engines(Finding& finding, const std::atomic<bool>& stop) {
  finding.minimized = reduce_until(finding.example, stop, [&](const Case& candidate) {
    return !run_engines(candidate.task, candidate.plan, finding.options).agree();
  });
  describe_engines(finding);
}

}  // namespace snapcheck::fuzz

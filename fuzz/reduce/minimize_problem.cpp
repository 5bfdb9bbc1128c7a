#include "fuzz/reduce/minimize_problem.hpp"

#include "fuzz/problems/problems.hpp"
#include "fuzz/reduce/reducer.hpp"
#include "oracle/planners/fairness.hpp"

namespace snapcheck::fuzz {
namespace {

using namespace oracle;
using Clock = std::chrono::steady_clock;

/// A smaller problem that takes this many times as long as the first is not waited for.
constexpr int times_to_wait = 4;
constexpr Milliseconds least_time_limit{1000};

/// What a smaller problem may need. It is to stay one that the planner should solve, so it gains no
/// fluent without a value and no overlap.
Language language_for(const Case& problem, const Planner& planner) {
  const Language unwanted{{Feature::undefined_fluents}, {Demand::required_concurrency}};
  return (language_of_problems() - planner.unreadable - unwanted) | language_of(problem);
}

}  // namespace

void minimize_problem(Finding& finding, const PlannerCauses& causes, const Solver& solver,
                      const std::atomic<bool>& stop) {
  const Claims& claims = causes.planner().claims;
  const std::string mistake = finding.planning->mistake;
  const Answer first = finding.answer;
  const std::optional<Test> test =
      finding.test.kind == Test::Kind::shape ? std::nullopt : std::optional(finding.test);
  const Language language = language_for(finding.example, causes.planner());
  const bool is_fair = is_within_reach(finding.example, claims.handles_concurrency);
  Milliseconds time_limit = Milliseconds::max();

  const auto shows_it = [&](const Case& candidate) {
    if (stop) throw Interrupted{};
    const CaseText text = text_for_planners(candidate);
    const Clock::time_point start = Clock::now();
    Attempt attempt = solver(text, time_limit);
    const auto took = std::chrono::ceil<Milliseconds>(Clock::now() - start);
    if (assess(attempt, candidate, claims).mistake != mistake ||
        (!test && first.reply == Reply::crash && attempt.answer.detail != first.detail) ||
        causes.explain(candidate, attempt, &solver) != test)
      return false;
    time_limit = std::max(least_time_limit, times_to_wait * took);
    Finding smaller = causes.finding_for(candidate, {.own_text = text}, std::move(attempt), test);
    std::tie(smaller.origin, smaller.seed, smaller.case_number) =
        std::tie(finding.origin, finding.seed, finding.case_number);
    finding = std::move(smaller);
    return true;
  };
  try {
    // A mistake that does not repeat, or only in a user's own text, is kept as it is.
    Case problem = finding.example;
    if (!shows_it(problem) && !shows_it(problem)) return;
    reduce(problem, [&](const Case& candidate) {
      return is_worth_posing(candidate, language) &&
             (!is_fair || is_within_reach(candidate, claims.handles_concurrency)) &&
             shows_it(candidate);
    });
    finding.minimized = true;
  } catch (const Interrupted&) {
    return;
  }
}

}  // namespace snapcheck::fuzz

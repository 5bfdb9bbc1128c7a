#include "fuzz/rewrite/minimize_problem.hpp"

#include "execution/ranges.hpp"
#include "fuzz/problems/problems.hpp"
#include "fuzz/rewrite/reducer.hpp"
#include "oracle/case/fairness.hpp"
#include "pddl/walk.hpp"

namespace snapcheck::fuzz {
namespace {

using namespace oracle;
using Clock = std::chrono::steady_clock;

/// A smaller problem that takes this many times as long as the last is not waited for.
constexpr int times_to_wait = 4;
constexpr Milliseconds least_time_limit{2000};

/// What a smaller problem may need. It is to stay one that the planner should solve, so it gains no
/// fluent without a value and no overlap.
Language language_for(const Case& problem, const Planner& planner) {
  const Language unwanted{{Feature::undefined_fluents}, {Demand::required_concurrency}};
  return (language_of_problems() - planner.unreadable - unwanted) | language_of(problem);
}

/// What nobody would write. Planners have faults of their own on such things, and a reduction that
/// brought one in could end at another fault than it began with.
enum class Oddity : std::uint8_t {
  no_condition,
  no_effect,
  no_initial_atom,
  no_object,
  no_duration,
  no_change,
  constant_comparison,
  ground_equality,
};

EnumSet<Oddity> oddities_of(const Case& problem) {
  using enum Oddity;
  const Expression zero{Rational(0)};
  execution::Ranges ranges(problem.task);
  EnumSet<Oddity> found;
  found.add(no_initial_atom, problem.task.problem.initial.atoms.empty());
  walk(
      problem,
      Overloaded{
          [&](const Action& action) {
            bool has_effect = !action.continuous_effects.empty();
            for_each<Effects>(action,
                              [&](const Effects& effects) { has_effect |= !effects.empty(); });
            found.add(no_effect, !has_effect);
            found.add(no_condition, !has_condition(action));
          },
          [&](const ConditionalEffect& effect) { found.add(no_effect, effect.effects.empty()); },
          [&](const Variable& variable) { found.add(no_object, ranges.of(variable.type).empty()); },
          [&](const Step& step) { found.add(no_duration, step.duration == 0); },
          [&](const DurationBound& bound) { found.add(no_duration, bound.value == zero); },
          [&](const Update& update) {
            found.add(no_change, update.op != Assignment::assign && update.value == zero);
          },
          [&](const ContinuousEffect& effect) { found.add(no_change, effect.rate == zero); },
          [&](const Comparison& comparison) {
            bool has_fluent = false;
            for_each<Fluent>(comparison, [&](const Fluent&) { has_fluent = true; });
            found.add(constant_comparison, !has_fluent);
          },
          [&](const Equality& equality) {
            found.add(ground_equality,
                      !equality.left.is_variable() && !equality.right.is_variable());
          },
          [](const auto&) {},
      });
  return found;
}

}  // namespace

void minimize_problem(Finding& finding, const PlannerCauses& causes, const Solver& solver,
                      const std::atomic<bool>& stop) {
  const Claims& claims = causes.planner().claims;
  const std::string mistake = finding.planning->mistake;
  const Answer first = finding.answer;
  const std::optional<Test> test =
      finding.test.kind == Test::Kind::shape ? std::nullopt : std::optional(finding.test);
  const auto is_fair = [&](const Case& problem) {
    return is_within_reach(problem, claims.handles_concurrency);
  };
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
    for (int runs = 1; !shows_it(problem); ++runs) {
      if (runs == causes.planner().runs_to_repeat) return;
    }
    reduce(problem, [&](const Case& candidate) {
      const Case& smallest = finding.example;
      return (oddities_of(candidate) - oddities_of(smallest)).empty() &&
             is_worth_posing(candidate, language_for(smallest, causes.planner())) &&
             (is_fair(candidate) || !is_fair(smallest)) && shows_it(candidate);
    });
    finding.minimized = true;
  } catch (const Interrupted&) {
    return;
  }
}

}  // namespace snapcheck::fuzz

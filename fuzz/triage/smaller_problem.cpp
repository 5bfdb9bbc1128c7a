#include "fuzz/triage/smaller_problem.hpp"

#include "execution/ranges.hpp"
#include "fuzz/problems/problems.hpp"
#include "fuzz/rewrite/parts.hpp"
#include "oracle/case/fairness.hpp"

namespace snapcheck::fuzz {
namespace {

using namespace oracle;

/// What a smaller problem may need. It is to stay one that the planner should solve, so it gains no
/// fluent without a value and no overlap.
Language language_for(const Case& problem, const Tool& planner) {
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
            const auto is_some = [](const Effects& effects) { return !effects.empty(); };
            found.add(no_effect,
                      action.continuous_effects.empty() && !has<Effects>(action, is_some));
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
          [&](const Comparison& each) { found.add(constant_comparison, !has<Fluent>(each)); },
          [&](const Equality& equality) {
            found.add(ground_equality,
                      !equality.left.is_variable() && !equality.right.is_variable());
          },
          [](const auto&) {},
      });
  return found;
}

}  // namespace

bool is_fair_to_pose(const Case& candidate, const Case& smallest, const Tool& planner) {
  const bool handles_concurrency = planner.claims.handles_concurrency;
  return (oddities_of(candidate) - oddities_of(smallest)).empty() &&
         is_worth_posing(candidate, language_for(smallest, planner)) &&
         (is_within_reach(candidate, handles_concurrency) ||
          !is_within_reach(smallest, handles_concurrency));
}

}  // namespace snapcheck::fuzz

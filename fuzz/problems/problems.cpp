#include "fuzz/problems/problems.hpp"

#include "api/judge.hpp"
#include "fuzz/problems/draft.hpp"
#include "support/limits.hpp"

namespace snapcheck::fuzz {
namespace {

using enum Feature;
using enum Demand;

/// A problem is classical, numeric or temporal, and uses only some of what that leaves. So a
/// planner that reads less than it was said to still gets problems that it can solve.
Language part_of(Language language, Choices& choices) {
  const bool can_be_timeless = language.has(instantaneous_actions);
  const bool is_temporal =
      language.has(durative_actions) && (!can_be_timeless || choices.chance(45));
  if (!is_temporal) {
    language = language - Language{{timed_literals, timed_fluents, deadlines, continuous_effects},
                                   {durative_actions, mixed_actions, required_concurrency}};
  }
  if (choices.chance(is_temporal ? 45 : 55)) language = language - Language{{numeric_fluents}};
  const auto leave_out = [&](Index percent, const Language& part) {
    if (choices.chance(percent)) language = language - part;
  };
  leave_out(10, {{types}});
  leave_out(35, {{negation, disjunction, equality}});
  leave_out(50, {{quantifiers, quantified_effects}});
  leave_out(50, {{conditional_effects}});
  leave_out(60, {{}, {decimals}});
  leave_out(85, {{}, {mixed_actions}});
  leave_out(70, {{repeated_effects, contradictory_effects}});
  return language;
}

/// People seldom write an action without a condition, and some planners do not read one.
void add_guards(Draft& draft) {
  const Atom powered = draft.add_flag("powered", true);
  for (Action& action : draft.domain().actions) {
    if (!has_condition(action)) action.start.precondition.push_back({powered});
  }
}

}  // namespace

bool has_condition(const Action& action) {
  return !action.start.precondition.empty() || !action.invariant.empty() ||
         !action.end.precondition.empty();
}

Language language_of_problems() {
  return {oracle::all_features - oracle::Features{several_parents, either, redeclared_objects,
                                                  empty_connectives, big_numbers, bounds_at_end,
                                                  preferences_across_time, feedback,
                                                  elementary_functions},
          oracle::all_demands, oracle::all_requirements};
}

bool is_worth_posing(const Case& problem, const Language& language) {
  const auto& [task, plan] = problem;
  execution::Scope no_variables;
  try {
    return judge(task, plan).valid() &&
           !execution::World(task).test(task.problem.goal, no_variables).possibly &&
           !judge(task, {}).valid() && (oracle::language_of(problem) - language).empty();
  } catch (const LimitExceeded&) {
    return false;
  }
}

Puzzle generate_problem(Choices& choices, const Language& language) {
  Draft draft(choices, part_of(language, choices));
  lay_legs(draft);
  std::vector<std::string_view> traps;
  for (const auto group : {order_traps, time_traps}) {
    for (const Trap& trap : group()) {
      if (choices.chance(trap.percent) && draft.try_trap(trap)) traps.push_back(trap.name);
    }
  }
  // The others stay as a textbook would have them.
  if (choices.chance(40)) add_details(draft);
  add_rules(draft);
  add_objectives(draft);
  if (choices.chance(97)) add_guards(draft);
  return {std::move(draft.problem), std::move(traps)};
}

}  // namespace snapcheck::fuzz

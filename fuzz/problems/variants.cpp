// New problems for a user's own domain.

#include "api/judge.hpp"
#include "fuzz/generate/wander.hpp"
#include "fuzz/problems/draft.hpp"
#include "fuzz/problems/problems.hpp"
#include "oracle/case/sequence.hpp"
#include "support/limits.hpp"

namespace snapcheck::fuzz {
namespace {

constexpr Index most_tries = 12;
constexpr Index most_goals = 4;

bool is_total_cost(const Fluent& fluent, const Domain& domain) {
  return domain.functions[fluent.symbol].name == oracle::total_cost;
}

/// Where the plan ends, whatever the goal. It is empty if a step fails.
ReachedState end_of(Case example) {
  example.task.problem.goal.clear();
  return judge_with_state(example.task, example.plan).last_state;
}

/// The state after the first steps of a sequence becomes the initial one.
void begin_later(Case& example, Index steps) {
  Case first = example;
  first.plan.steps.resize(steps);
  const ReachedState reached = end_of(std::move(first));
  State& initial = example.task.problem.initial;
  initial = {reached.atoms, {}};
  for (const auto& [fluent, value] : reached.values) {
    if (is_total_cost(fluent, example.task.domain)) {
      initial.values.push_back({fluent, 0});
    } else if (value.rational().is_decimal()) {
      initial.values.push_back({fluent, value.rational()});
    }
  }
  example.plan.steps.erase(example.plan.steps.begin(), example.plan.steps.begin() + steps);
  oracle::number_steps(example.plan);
}

/// All that is otherwise in the end than at first, as far as the language can say it.
Condition achievements_of(const Case& example, const Language& language) {
  const State& initial = example.task.problem.initial;
  const ReachedState last = end_of(example);
  Condition facts;
  for (const Atom& atom : last.atoms) {
    if (!contains(initial.atoms, atom)) facts.push_back({atom});
  }
  for (const Atom& atom : initial.atoms) {
    if (language.has(Feature::negation) && !contains(last.atoms, atom))
      facts.push_back(negated({atom}));
  }
  for (const auto& [fluent, value] : last.values) {
    const auto before = std::ranges::find(initial.values, fluent, &FluentValue::fluent);
    if (before == initial.values.end() || !value.is_rational() || value == before->value ||
        !value.rational().is_decimal() || is_total_cost(fluent, example.task.domain))
      continue;
    facts.push_back(compared(fluent,
                             value > before->value ? Comparator::at_least : Comparator::at_most,
                             value.rational()));
  }
  return facts;
}

Case variant_of(Case example, Choices& choices, const Language& language) {
  std::vector<Step>& steps = example.plan.steps;
  std::ranges::stable_sort(steps, {}, &Step::start);
  const std::size_t given_steps = steps.size();
  const bool keeps_goal = given_steps > 1 && choices.chance(25);
  if (!keeps_goal) {
    steps.resize(choices.below(given_steps + 1));
    wander(example, choices.between(steps.empty() ? 2 : 0, 8), choices);
  }
  if (oracle::is_sequence(example.task, example.plan) && (keeps_goal || choices.chance(60)))
    begin_later(example, choices.below(steps.size()));
  if (keeps_goal) return example;
  Condition facts = achievements_of(example, language);
  Condition& goal = example.task.problem.goal = {};
  for (Index left = choices.between(1, most_goals); left > 0 && !facts.empty(); --left) {
    const auto chosen = facts.begin() + choices.below(facts.size());
    goal.push_back(std::move(*chosen));
    facts.erase(chosen);
  }
  return example;
}

}  // namespace

std::optional<Case> vary_problem(const Case& given, Choices& choices, const Language& language) {
  const Case start{given.task, judge(given.task, given.plan).valid() ? given.plan : Plan{}};
  for (Index tries = 0; tries < most_tries; ++tries) {
    try {
      Case variant = variant_of(start, choices, language);
      if (variant != given && is_worth_posing(variant, language | oracle::language_of(start)))
        return variant;
    } catch (const LimitExceeded&) {
      continue;
    }
  }
  return start.plan.steps.empty() ? std::nullopt : std::optional(start);
}

}  // namespace snapcheck::fuzz

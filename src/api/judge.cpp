#include "api/judge.hpp"

#include "execution/derivation.hpp"
#include "pddl/strata.hpp"
#include "validator/explain.hpp"

namespace snapcheck {
namespace {

/// What only a whole run shows.
struct Hindsight {
  std::vector<execution::Lapse> lapses;  ///< By time.
  std::vector<Atom> derived_atoms;       ///< Those that a step, the goal or a constraint reads.
};

Hindsight look_ahead(const Task& task, const Plan& plan, const Options& options) {
  Hindsight result;
  const auto prefers = [](const Action& action) { return !action.preferences.empty(); };
  if (task.domain.rules.empty() && !fast::Monitors::are_needed(task) &&
      std::ranges::none_of(task.domain.actions, prefers)) {
    return result;
  }
  fast::Sweep sweep(task, plan, options, &result.lapses);
  sweep.finish();
  std::ranges::stable_sort(result.lapses, [](const auto& a, const auto& b) {
    return a.time && (!b.time || *a.time < *b.time);
  });
  if (const execution::Derivation* derivation = sweep.world().derivation()) {
    for (const execution::Cell cell : derivation->asked()) {
      result.derived_atoms.push_back(sweep.world().atom(cell));
    }
  }
  return result;
}

}  // namespace

Outcome judge(const Task& task, const Plan& plan, const Options& options) {
  if (!is_stratified(task.domain)) return {Failure{FailureKind::malformed}};
  fast::Sweep sweep(task, plan, options);
  sweep.finish();
  return sweep.outcome();
}

Outcome judge_with_state(const Task& task, const Plan& plan, const Options& options) {
  if (!is_stratified(task.domain)) return {Failure{FailureKind::malformed}};
  fast::Sweep sweep(task, plan, options);
  sweep.finish();
  Outcome outcome = sweep.outcome();
  outcome.last_state = sweep.world().state();
  return outcome;
}

Explanation explain(const Task& task, const Plan& plan, const Options& options) {
  if (!is_stratified(task.domain))
    return {Failure{FailureKind::malformed}, "the rules form a cycle through a negation"};
  fast::Sweep sweep(task, plan, options);
  sweep.finish();
  return sweep.blame() ? fast::explain(sweep) : Explanation{};
}

std::vector<execution::Lapse> lapses_of(const Task& task, const Plan& plan,
                                        const Options& options) {
  return look_ahead(task, plan, options).lapses;
}

void follow(const Task& task, const Plan& plan, const Options& options,
            const execution::Observer& observer) {
  if (!is_stratified(task.domain)) return;
  const Hindsight hindsight = look_ahead(task, plan, options);
  std::span<const execution::Lapse> lapses = hindsight.lapses;
  fast::Sweep sweep(task, plan, options);
  execution::World& world = sweep.world();
  std::vector<std::pair<execution::Cell, execution::Kleene>> derived;
  for (const Atom& atom : hindsight.derived_atoms) {
    const execution::Cell cell = world.cell(atom, {});
    derived.emplace_back(cell, world.truth(cell));
  }
  while (sweep.advance()) {
    execution::TimePoint point = time_point_of(sweep.schedule(), sweep.changed(), world);
    for (auto& [cell, truth] : derived) {
      if (world.truth(cell) == truth) continue;
      truth = world.truth(cell);
      point.derived.push_back({world.atom(cell), truth});
    }
    const bool is_last = point.time == sweep.events().back().time;
    const auto later = std::ranges::find_if(lapses, [&](const execution::Lapse& lapse) {
      return !is_last && (!lapse.time || *lapse.time > point.time);
    });
    point.lapses = {lapses.begin(), later};
    lapses = {later, lapses.end()};
    observer(point, world);
  }
}

}  // namespace snapcheck

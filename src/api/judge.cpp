#include "api/judge.hpp"

#include "api/witness.hpp"
#include "execution/derivation.hpp"
#include "pddl/strata.hpp"
#include "support/limits.hpp"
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
  sweep.ask_for_all_derived_atoms();
  try {
    sweep.finish();
  } catch (const LimitExceeded&) {  // NOLINT(bugprone-empty-catch): the run itself meets it too
  }
  std::ranges::stable_sort(result.lapses, [](const auto& a, const auto& b) {
    return a.time && (!b.time || *a.time < *b.time);
  });
  for (const execution::Cell cell : sweep.world().derivation().asked()) {
    result.derived_atoms.push_back(sweep.world().atom(cell));
  }
  return result;
}

/// Adds to a time point what has fired, started and stopped.
void add_dynamics(execution::TimePoint& point, fast::Sweep& sweep) {
  const fast::Dynamics& dynamics = *sweep.dynamics();
  point.firings = std::span(dynamics.firings).subspan(dynamics.first_firing);
  for (const auto& [fluent, value] : dynamics.reached)
    point.reached.push_back({sweep.world().fluent(fluent), value});
  for (const Index process : sweep.take_switched_processes()) {
    (dynamics.processes.is_active(process) ? point.started : point.stopped)
        .push_back(dynamics.processes.name_of(process, sweep.world().task()));
  }
}

/// Adds what has moved and what goes on to. `moving` is kept from one time point to the next.
void add_motion(execution::TimePoint& point, std::vector<execution::MovingFluent>& moving,
                bool goes_on, execution::World& world) {
  for (const auto& [fluent, curve] : std::exchange(moving, {}))
    point.reached.push_back({fluent, curve.glimpse(point.time)});
  for (execution::Cell cell = 0; goes_on && cell < world.cells(); ++cell) {
    if (world.moves(cell)) moving.push_back({world.fluent(cell), world.curve(cell)});
  }
  point.moving = moving;
}

/// As Sweep::advance(), but a time point that passes a limit counts too. The limit is then kept.
bool advance(fast::Sweep& sweep, std::exception_ptr& limit) {
  const std::size_t before = sweep.time_points();
  try {
    return !limit && sweep.advance();
  } catch (const LimitExceeded&) {
    limit = std::current_exception();
    return sweep.time_points() > before;
  }
}

Culprit culprit_of(const fast::Sweep& sweep) {
  const fast::Blame& blame = sweep.blame().value();
  const std::vector<execution::Event>& events = sweep.events();
  if (const auto* clash = std::get_if<fast::Clash>(&blame.cause)) {
    auto [other, write] = *clash;
    if (blame.failure.kind != FailureKind::interference || write.event >= events.size()) return {};
    if (write.access == execution::Access::read) std::swap(other, write);
    return {
        Culprit::Interference{events[write.event], write.access, write.cell, events[other.event]}};
  }
  const auto* unmet = std::get_if<fast::Unmet>(&blame.cause);
  if (unmet == nullptr) return {};
  if (const auto* bound = std::get_if<const DurationBound*>(&unmet->part)) {
    return {Culprit::Duration{events[unmet->event], *bound}};
  }
  const auto* conditions = std::get_if<fast::Unmet::Conditions>(&unmet->part);
  if (conditions == nullptr) return {};
  switch (conditions->role) {
    case fast::Unmet::Role::precondition: return {Culprit::Precondition{events[unmet->event]}};
    case fast::Unmet::Role::invariant: return {Culprit::Invariant{events[unmet->event].source}};
    case fast::Unmet::Role::goal: return {Culprit::Goal{}};
    default: return {};
  }
}

void show_failure(fast::Sweep& sweep, const Witness& witness) {
  if (!sweep.blame() || !witness.on_failure) return;
  if (sweep.dynamics() != nullptr) sweep.world().turn(sweep.blame()->phase);
  witness.on_failure(culprit_of(sweep), sweep.world());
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

Explanation explain_with_hints(const Task& task, const Plan& plan, const Options& options) {
  fast::Sweep sweep(task, plan, options);
  sweep.finish();
  return sweep.blame() ? fast::explain_with_hints(sweep) : Explanation{};
}

std::vector<execution::Lapse> lapses_of(const Task& task, const Plan& plan,
                                        const Options& options) {
  return look_ahead(task, plan, options).lapses;
}

bool follow_states(const Task& task, const Plan& plan,
                   const std::function<void(const Real&, execution::World&)>& visit) {
  const Options options;
  fast::Sweep sweep(task, plan, options);
  while (sweep.advance()) visit(sweep.schedule().time(), sweep.world());
  return !sweep.blame();
}

void follow(const Task& task, const Plan& plan, const Options& options,
            const execution::Observer& observer) {
  follow(task, plan, options, Witness{{}, {}, observer});
}

void follow(const Task& task, const Plan& plan, const Options& options, const Witness& witness) {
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
  if (witness.on_effects) {
    sweep.listen([&](Index event, const Effects& effects, const execution::Scope& scope) {
      witness.on_effects(sweep.firing(event), effects, scope, world);
    });
  }
  std::vector<execution::MovingFluent> moving;
  std::exception_ptr limit;
  while (advance(sweep, limit)) {
    show_failure(sweep, witness);
    execution::TimePoint point = time_point_of(sweep.schedule(), sweep.changed(), world);
    const bool is_last = !sweep.schedule().next_time();
    if (sweep.dynamics() != nullptr) add_dynamics(point, sweep);
    if (sweep.dynamics() != nullptr && witness.lists_motion)
      add_motion(point, moving, !is_last && !sweep.blame(), world);
    for (auto& [cell, truth] : derived) {
      if (world.truth(cell) == truth) continue;
      truth = world.truth(cell);
      point.derived.push_back({world.atom(cell), truth});
    }
    const auto later = std::ranges::find_if(lapses, [&](const execution::Lapse& lapse) {
      return !is_last && (!lapse.time || *lapse.time > point.time);
    });
    point.lapses = {lapses.begin(), later};
    lapses = {later, lapses.end()};
    witness.on_time_point(point, world);
    if (sweep.blame()) return;
  }
  if (limit) std::rethrow_exception(limit);
  show_failure(sweep, witness);
}

std::optional<std::string> follow_within_limits(const Task& task, const Plan& plan,
                                                const Options& options,
                                                const Witness& witness) try {
  follow(task, plan, options, witness);
  return std::nullopt;
} catch (const LimitExceeded& limit) {
  return limit.what();
}

}  // namespace snapcheck

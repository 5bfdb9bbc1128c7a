#include "validator/processes.hpp"

#include <numeric>

#include "pddl/print.hpp"
#include "pddl/progress.hpp"

namespace snapcheck::fast {
namespace {

void flip(std::set<Index>& set, Index member) {
  if (set.erase(member) == 0) set.insert(member);
}

}  // namespace

Processes::Processes(World& world)
    : enablement_(world.task().domain.processes, world),
      processes_(enablement_.size()),
      at_odds_(enablement_.enabled()) {}

bool Processes::refresh(World& world) {
  const std::vector<Index> changed = enablement_.refresh(world);
  for (const Index process : changed) flip(at_odds_, process);
  return !changed.empty();
}

std::vector<Index> Processes::rates_of(Index process, Rates& rates, World& world) {
  auto& [is_active, first_rate, count] = processes_[process];
  if (first_rate == no_index) {
    first_rate = rates.size();
    Scope scope{enablement_[process].arguments};
    const Action& action = world.task().domain.processes[enablement_[process].action];
    for (const ContinuousEffect& effect : action.continuous_effects) {
      world.ranges().for_each(effect.variables, scope.binding,
                              [&] { rates.add(effect, scope, {true, process}, world); });
    }
    count = rates.size() - first_rate;
  }
  std::vector<Index> numbers(count);
  std::iota(numbers.begin(), numbers.end(), first_rate);
  return numbers;
}

void Processes::toggle(Index process, Rates& rates, World& world) {
  bool& is_active = processes_[process].is_active;
  is_active = !is_active;
  flip(switched_, process);
  flip(at_odds_, process);
  for (const Index rate : rates_of(process, rates, world)) rates.set_active(rate, is_active);
}

void Processes::activate_enabled(Rates& rates, World& world) {
  refresh(world);
  for (const Index process : Set(at_odds_)) toggle(process, rates, world);
}

std::optional<Stall> Processes::activate(Rates& rates, World& world,
                                         const std::function<void()>& announce) {
  const auto look_ahead = [&] {
    std::optional<Stall> stall = rates.update(world);
    if (stall) return stall;
    world.turn(Phase::just_after);
    announce();
    refresh(world);
    return stall;
  };
  refresh(world);
  // A set that was tried is kept as its difference from the one before the time point.
  std::vector<Set> tried;
  Set difference;
  for (;;) {
    for (const Index process : Set(at_odds_)) {
      toggle(process, rates, world);
      flip(difference, process);
    }
    if (contains(tried, difference)) break;
    tried.push_back(difference);
    check_process_sets(tried.size());
    if (std::optional<Stall> stall = look_ahead(); stall || at_odds_.empty()) return stall;
  }

  Set restless;
  for (auto set = std::ranges::find(tried, difference); set != tried.end(); ++set) {
    std::ranges::set_symmetric_difference(*set, difference,
                                          std::inserter(restless, restless.end()));
  }
  for (const Index process : restless) {
    if (processes_[process].is_active) toggle(process, rates, world);
  }
  if (std::optional<Stall> stall = look_ahead()) return stall;
  return check_rest(restless, world);
}

/// With the processes that came and went left out, nothing that they read may move, and no other
/// may change sides.
std::optional<Stall> Processes::check_rest(const Set& restless, World& world) {
  world.reads().clear();
  for (const Index process : restless) {
    Scope scope{enablement_[process].arguments};
    world.test(world.task().domain.processes[enablement_[process].action].start.precondition,
               scope);
  }
  world.read_through_rules();
  Set moving;
  std::ranges::copy_if(world.reads(), std::inserter(moving, moving.end()),
                       [&](Cell cell) { return world.moves(cell); });
  if (moving.empty() && std::ranges::includes(restless, at_odds_)) return std::nullopt;
  Stall stall{Stall::Reason::chatter, {}, {moving.begin(), moving.end()}};
  std::ranges::set_union(restless, at_odds_, std::back_inserter(stall.culprits));
  return stall;
}

std::string Processes::name_of(Index process, const Task& task) const {
  return print(task.domain.processes[enablement_[process].action], task,
               enablement_[process].arguments);
}

}  // namespace snapcheck::fast

#include "fuzz/aim/deciding.hpp"

#include "api/judge.hpp"
#include "fuzz/generate/chart.hpp"
#include "pddl/walk.hpp"
#include "support/limits.hpp"

namespace snapcheck::fuzz {
namespace {

constexpr std::size_t most_objects = 8;
constexpr std::size_t most_parts = 200;

/// Shows each list of a case from which any part can be taken, the larger parts first. `visit` may
/// change the list.
template <typename Example, typename Visit>
void for_each_list(Example& example, Visit visit) {
  auto& [domain, problem] = example.task;
  const auto each = [&](auto&... lists) { (visit(lists), ...); };
  each(problem.goal, example.plan.steps, problem.timed_literals, domain.events, domain.processes,
       problem.constraints.hard, domain.constraints.hard, problem.constraints.soft,
       problem.preferences);
  const auto visit_action = [&](auto& action) {
    each(action.invariant, action.preferences, action.continuous_effects);
    for (auto* snap : {&action.start, &action.end}) {
      each(snap->precondition, snap->bounds, snap->conditional_effects, snap->effects.adds,
           snap->effects.deletes, snap->effects.updates);
    }
  };
  for (Index action = 0; action < domain.actions.size(); ++action) {
    if (std::ranges::count(example.plan.steps, action, &Step::action) > 0)
      visit_action(domain.actions[action]);
  }
  std::ranges::for_each(domain.events, visit_action);
  std::ranges::for_each(domain.processes, visit_action);
}

/// Takes each part out in turn, and puts it back unless `may_stay_out()`.
template <typename Test>
void take_apart(Case& example, Test may_stay_out) {
  for_each_list(example, [&](auto& list) {
    for (auto position = std::ssize(list); position-- > 0;) {
      auto part = std::move(list[static_cast<std::size_t>(position)]);
      list.erase(list.begin() + position);
      if (!may_stay_out()) list.insert(list.begin() + position, std::move(part));
    }
  });
}

/// Without the part that stopped them, events may run wild.
std::optional<Failure> failure_of(const Case& example) try {
  const auto& [task, plan] = example;
  if (task.domain.is_autonomous() && check_pace(task, plan)) return std::nullopt;
  return judge(task, plan).failure;
} catch (const LimitExceeded&) {
  return Failure{FailureKind::unsupported};
}

bool is_near_miss(Case example) {
  bool is_found = false;
  take_apart(example, [&] {
    is_found = is_found || !failure_of(example);
    return is_found;
  });
  return is_found;
}

bool is_small(const Case& example) {
  std::size_t parts = 0;
  for_each_list(example, [&](const auto& list) { parts += list.size(); });
  for_each<Compound>(example.task,
                     [&](const Compound& each) { parts += each.operands.size() / 2; });
  return parts <= most_parts && example.task.problem.objects.size() <= most_objects;
}

}  // namespace

std::vector<Index> deciding_aims(const Case& example) {
  if (!is_small(example)) return {};
  const std::optional<Failure> failure = failure_of(example);
  Traits traits;
  if (!failure) {
    traits = traits_of_run(example);
  } else if (failure->kind != FailureKind::unsupported && is_near_miss(example)) {
    Case core = example;
    take_apart(core, [&] { return failure_of(core) == failure; });
    traits = common_to(traits_of_run(example), traits_of_run(core));
  }
  std::vector<Index> found;
  for (Index aim = 0; !traits.empty() && aim < aims().size(); ++aim) {
    const auto trait = traits.find(aims()[aim].first);
    if (trait != traits.end() && trait->second >= aims()[aim].second) found.push_back(aim);
  }
  return found;
}

}  // namespace snapcheck::fuzz

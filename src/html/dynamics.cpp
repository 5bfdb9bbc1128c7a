#include "html/dynamics.hpp"

#include <set>

#include "api/judge.hpp"
#include "pddl/print.hpp"
#include "pddl/walk.hpp"

namespace snapcheck::html {
namespace {

constexpr std::size_t most_graphs = 6;

Dynamics activities_of(const Task& task, const Plan& plan, const Options& options) {
  Dynamics result;
  std::map<std::string, std::size_t> places;
  const auto spans_of = [&](const std::string& name) -> auto& {
    const auto [place, is_new] = places.try_emplace(name, result.activities.size());
    if (is_new) result.activities.push_back({name, {}});
    return result.activities[place->second].spans;
  };
  std::set<std::string> running;
  std::set<Fluent> moved;
  follow(task, plan, options, [&](const execution::TimePoint& point, execution::World&) {
    const Real& time = result.times.emplace_back(point.time);
    for (const auto& firing : point.firings)
      spans_of(describe(firing, task)).emplace_back(time, time);
    for (const std::string& name : running) spans_of("process " + name).back().second = time;
    for (const std::string& name : point.stopped) running.erase(name);
    for (const std::string& name : point.started) {
      running.insert(name);
      spans_of("process " + name).emplace_back(time, time);
    }
    const auto note = [&](const Fluent& fluent) {
      if (moved.insert(fluent).second) result.fluents.push_back(fluent);
    };
    for (const ReachedValue& each : point.reached) note(each.fluent);
    for (const execution::Course& each : point.courses) note(each.fluent);
  });
  return result;
}

/// The side with a fluent that moves is the curve, and the other its bound.
Dynamics::Graph graph_of(Comparison comparison, const std::vector<Fluent>& moved,
                         const Task& task) {
  bool left_moves = false;
  for_each<Fluent>(comparison.left,
                   [&](const Fluent& each) { left_moves = left_moves || contains(moved, each); });
  const std::string whole = print(Formula{comparison}, task, {});
  if (!left_moves) std::swap(comparison.left, comparison.right);
  return {print(comparison.left, task, {}), Curve(comparison.left), Curve(comparison.right), whole};
}

}  // namespace

Dynamics dynamics_of(const Task& task, const Plan& plan, const Options& options,
                     const Explanation& explanation) {
  if (!task.domain.has_dynamics()) return {};
  Dynamics result = activities_of(task, plan, options);
  std::ranges::stable_partition(
      result.fluents, [&](const Fluent& each) { return contains(explanation.fluents, each); });
  std::vector<Dynamics::Graph>& graphs = result.graphs;
  if (explanation.comparison)
    graphs.push_back(graph_of(*explanation.comparison, result.fluents, task));
  for (const Fluent& fluent : result.fluents) {
    std::string label = print(fluent, task);
    if (graphs.size() == most_graphs || (!graphs.empty() && graphs.front().label == label))
      continue;
    graphs.push_back({std::move(label), Curve({fluent})});
  }
  const auto extend = [&](const Real& time, execution::World& world) {
    for (Dynamics::Graph& graph : graphs) {
      graph.curve.extend(time, world);
      if (graph.bound) graph.bound->extend(time, world);
    }
  };
  execution::World initial(task);
  if (!result.times.empty()) extend(result.times.front(), initial);
  follow(task, plan, options, [&](const execution::TimePoint& point, execution::World& world) {
    extend(point.time, world);
  });
  return result;
}

}  // namespace snapcheck::html

#include "html/dynamics.hpp"

#include <set>

#include "api/witness.hpp"
#include "html/choose_graphs.hpp"

namespace snapcheck::html {

void replay(const Task& task, const Plan& plan, const Options& options,
            const execution::Observer& observer) {
  follow_within_limits(task, plan, options, Witness{{}, {}, observer, false});
}

Dynamics dynamics_of(const Task& task, const Plan& plan, const Options& options) {
  if (!task.domain.has_dynamics()) return {};
  Dynamics result;
  std::map<std::string, std::size_t> places;
  const auto spans_of = [&](const std::string& name) -> auto& {
    const auto [place, is_new] = places.try_emplace(name, result.activities.size());
    if (is_new) result.activities.push_back({name, {}});
    return result.activities[place->second].spans;
  };
  std::set<std::string> running;
  std::set<Fluent> moved;
  const auto note = [&](const Fluent& fluent) {
    if (moved.insert(fluent).second) result.fluents.push_back(fluent);
  };
  std::size_t movers = 0;
  replay(task, plan, options, [&](const execution::TimePoint& point, execution::World& world) {
    const Real& time = result.times.emplace_back(point.time);
    for (const auto& firing : point.firings) {
      auto& spans = spans_of(describe(firing, task));
      if (spans.empty()) result.firings.push_back(firing);
      spans.emplace_back(time, time);
    }
    for (const std::string& name : point.stopped) {
      running.erase(name);
      spans_of("process " + name).back().second = time;
    }
    for (const std::string& name : point.started) {
      running.insert(name);
      spans_of("process " + name).emplace_back(time, time);
    }
    for (const ReachedValue& each : point.reached) note(each.fluent);
    for (const auto& all = world.motion()->movers(); movers < all.size();)
      note(world.fluent(all[movers++]));
  });
  for (const std::string& name : running)
    spans_of("process " + name).back().second = result.times.back();
  return result;
}

std::string graphs_of(const Dynamics& dynamics, const Task& task, const Plan& plan,
                      const Options& options, const Explanation& explanation,
                      const std::optional<Real>& failure) {
  if (dynamics.times.empty()) return "";
  const std::vector<Graph> graphs =
      choose_graphs(task, explanation, dynamics.fluents, dynamics.firings);
  Recording recording;
  std::size_t left_out = dynamics.fluents.size();
  for (const Graph& graph : graphs) {
    recording.add(graph.value);
    for (const Graph::Bound& bound : graph.bounds) recording.add(bound.value);
    const auto* fluent = std::get_if<Fluent>(&graph.value.node);
    if (fluent != nullptr && contains(dynamics.fluents, *fluent)) --left_out;
  }
  execution::World initial(task);
  recording.extend(dynamics.times.front(), initial);
  replay(task, plan, options, [&](const execution::TimePoint& point, execution::World& world) {
    recording.extend(point.time, world);
  });
  // A run that is unsupported may have got some way past its last time point.
  const bool goes_further = failure && explanation.failure->kind == FailureKind::unsupported;
  return plot(graphs, left_out, recording, goes_further ? *failure : dynamics.times.back(), failure,
              task);
}

}  // namespace snapcheck::html

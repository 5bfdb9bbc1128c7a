#include "cli/validate_json.hpp"

#include "api/judge.hpp"
#include "pddl/print.hpp"

namespace snapcheck::cli {
namespace {

using fuzz::Json;
using fuzz::or_null;

Json json_of(const std::vector<Atom>& atoms, const Task& task) {
  Json list = Json::array();
  for (const Atom& atom : atoms) list.push_back(print(atom, task));
  return list;
}

Json json_of(const std::vector<ReachedValue>& values, const Task& task) {
  // The names differ, so they are appended without the search for a repeat.
  Json::object_t table;
  for (const auto& [fluent, value] : values) table.emplace_back(print(fluent, task), value.str());
  return table;
}

Json json_of(Index step, const Task& task, const Plan& plan) {
  return {{"step", step + 1},
          {"line", plan.steps[step].line},
          {"action", print(plan.steps[step], task, plan)}};
}

Json json_of(const execution::Event& event, const Task& task, const Plan& plan) {
  using enum execution::Event::Role;
  if (event.role == timed_literal) {
    return {{"action", print(task.problem.timed_literals[event.source], task)},
            {"part", "timed-literal"}};
  }
  Json snap = json_of(event.source, task, plan);
  snap["part"] = event.role == instant ? "instant" : (event.role == start ? "start" : "end");
  return snap;
}

Json json_of(const std::vector<execution::DerivedTruth>& changes, const Task& task) {
  Json::object_t table;
  for (const auto& [atom, truth] : changes) {
    table.emplace_back(print(atom, task), truth.is_unknown() ? Json() : Json(truth.surely));
  }
  return table;
}

Json json_of(std::span<const execution::Lapse> lapses) {
  Json list = Json::array();
  for (const auto& [preference, what, time] : lapses) {
    list.push_back({{"preference", or_null(preference)},
                    {"instance", what},
                    {"time", time ? Json(time->str()) : Json()}});
  }
  return list;
}

Json json_of(const execution::Firing& firing, const Task& task) {
  return {{"action", print(task.domain.events[firing.event], task, firing.arguments)},
          {"part", "event"}};
}

bool is_exact(const execution::TimePoint& point, const ReachedState& state) {
  const auto is_rational = [](const ReachedValue& each) { return each.value.is_rational(); };
  return point.time.is_rational() && std::ranges::all_of(point.reached, is_rational) &&
         std::ranges::all_of(state.values, is_rational) &&
         std::ranges::all_of(point.lapses, [](const auto& lapse) {
           return !lapse.time || lapse.time->is_rational();
         });
}

Json json_of(const execution::TimePoint& point, const ReachedState& state, const Task& task,
             const Plan& plan) {
  Json snaps = Json::array();
  for_each_happening(
      point,
      Overloaded{
          [&](const execution::Event& event) { snaps.push_back(json_of(event, task, plan)); },
          [&](const execution::Firing& firing) { snaps.push_back(json_of(firing, task)); }});
  Json json{{"time", point.time.str()},
            {"snap_actions", std::move(snaps)},
            {"added", json_of(point.added, task)},
            {"deleted", json_of(point.deleted, task)},
            {"updated", json_of(point.updated, task)},
            {"derived", json_of(point.derived, task)},
            {"broken", json_of(point.lapses)},
            {"state", state_json(state, task)}};
  if (task.domain.has_dynamics()) {
    json["reached"] = json_of(point.reached, task);
    json["started"] = point.started;
    json["stopped"] = point.stopped;
  }
  if (!is_exact(point, state)) json["exact"] = false;
  return json;
}

void add_trace(Json& json, const Validator& validator, const Validation& validation) {
  Json trace = Json::array();
  const auto limit = retrace(
      validator, validation, [&](const execution::TimePoint& point, execution::World& world) {
        trace.push_back(json_of(point, world.glimpse(), validator.task(), validation.plan.value()));
      });
  if (limit) json["notes"].push_back("the trace ends early: " + *limit);
  json["trace"] = std::move(trace);
}

}  // namespace

Json state_json(const ReachedState& state, const Task& task) {
  return {{"atoms", json_of(state.atoms, task)}, {"fluents", json_of(state.values, task)}};
}

Json result_json(const std::optional<std::string>& plan_name, const Validation& validation,
                 const Validator& validator, Detail detail) {
  const Result& result = validation.result;
  Json json{{"plan", or_null(plan_name)}, {"verdict", to_string(result.verdict)}};
  if (const auto& failure = result.failure) {
    Json steps = Json::array();
    for (const Index step : validation.explanation.steps) {
      steps.push_back(json_of(step, validator.task(), validation.plan.value()));
    }
    json["failure"] = {{"kind", failure->kind},
                       {"time", or_null(failure->time)},
                       {"message", failure->message},
                       {"steps", std::move(steps)}};
  } else if (result.makespan) {
    json["makespan"] = *result.makespan;
    json["metric"] = or_null(result.metric);
    json["separation"] = or_null(result.separation);
    json["violations"] = Json::object_t(result.violations.begin(), result.violations.end());
  }
  if (!result.notes.empty()) json["notes"] = result.notes;
  Json& diagnostics = json["diagnostics"] = Json::array();
  for (const Diagnostic& diagnostic : result.diagnostics) {
    diagnostics.push_back(
        {{"severity", diagnostic.kind == Diagnostic::Kind::warning ? "warning" : "error"},
         {"file", diagnostic.file},
         {"line", diagnostic.line},
         {"column", diagnostic.column},
         {"message", diagnostic.message}});
  }
  bool is_exact = result.exact;
  if (detail == Detail::trace && has_run(validation)) {
    add_trace(json, validator, validation);
    const Json& trace = json["trace"];
    is_exact = is_exact && std::ranges::none_of(
                               trace, [](const Json& point) { return point.contains("exact"); });
  }
  if (!is_exact) json["exact"] = false;
  return json;
}

std::string as_json(const std::optional<std::string>& plan_name, const Validation& validation,
                    const Validator& validator, Detail detail) {
  return fuzz::json_text(result_json(plan_name, validation, validator, detail), -1);
}

}  // namespace snapcheck::cli

#include "pddl/read/logs/log.hpp"

#include <set>

#include "pddl/read/logs/recognise.hpp"
#include "pddl/read/logs/text.hpp"
#include "support/format.hpp"

namespace snapcheck {
namespace {

[[noreturn]] void refuse(Source& source, std::string_view place, std::string message) {
  source.error(place, std::move(message));
  throw StopReading{};
}

bool has_plan(const Reading& reading) {
  return std::ranges::any_of(reading.log.plans, [](const PrintedPlan& plan) {
    return !plan.lines.empty() || plan.may_be_empty;
  });
}

/// The reading that finds a plan, or else the first; null if none takes the text for a log.
const Reading* choose(Source& source, const std::vector<Reading>& readings) {
  const Reading* chosen = nullptr;
  for (const Reading& reading : readings) {
    if (!reading.is_log) continue;
    if (chosen == nullptr || (has_plan(reading) && !has_plan(*chosen))) {
      chosen = &reading;
    } else if (has_plan(reading) &&
               reading.log.plans.back().lines != chosen->log.plans.back().lines) {
      refuse(source, reading.log.plans.back().marker,
             formatted("this is a plan of {}, but the file has one of {} too; keep only one",
                       reading.planner->name, chosen->planner->name));
    }
    if (chosen->planner->wraps_others && (has_plan(*chosen) || !chosen->log.failure.empty())) break;
  }
  return chosen;
}

[[noreturn]] void refuse_without_plan(Source& source, const Reading& reading) {
  const PrintedPlans& log = reading.log;
  const std::string start =
      formatted("{} of {} holds no plan",
                log.plans.empty() ? "this log" : "the last run in this log", reading.planner->name);
  if (!log.saved.empty()) refuse(source, log.saved, start + "; give the file that it saved");
  if (!log.failure.empty()) refuse(source, log.failure, start + ": the planner found none");
  if (log.plans.empty() && !log.strays.empty()) {
    refuse(source, log.strays.front(),
           start + ": this step follows none of its markers; give only the steps");
  }
  const std::string_view text = trimmed(source.text());
  refuse(source, trimmed(text.substr(text.rfind('\n') + 1)),
         start + "; it ends here, so the planner failed, was stopped or is still running");
}

/// The lines of a plan that the planner would have closed, had the log gone on.
bool lacks_end(const Reading& reading) {
  const PrintedPlan& plan = reading.log.plans.back();
  return !plan.has_end && plan.marker.front() != ';' && has_role(*reading.planner, Role::end);
}

/// The file stops inside the plan's last line, and that may have been longer.
bool stops_within_step(const Reading& reading, std::string_view text) {
  const PrintedPlan& plan = reading.log.plans.back();
  if (plan.has_end || plan.lines.empty()) return false;
  // Python's str(plan) has no last line end, and may end with a bare name.
  if (reading.planner->notation == Notation::calls && !plan.period.first) return false;
  const std::string_view last = plan.lines.back();
  if (text.find('\n', static_cast<std::size_t>(last.data() - text.data())) != text.npos)
    return false;
  return !last.ends_with(']') && (!last.ends_with(')') || plan.lines.front().ends_with(']'));
}

void check_is_whole(Source& source, const Reading& reading) {
  const PrintedPlans& log = reading.log;
  const PrintedPlan& plan = log.plans.back();
  const std::string_view name = reading.planner->name;
  if (plan.lines.empty() && (!plan.may_be_empty || plan.length.value_or(0) > 0)) {
    refuse(source, plan.marker,
           formatted("no step follows this last marker of {}, so there is no plan to read; is it "
                     "in a file of its own, or is the log cut off?",
                     name));
  }
  // A plan that was copied out with its marker lacks its end too, but also the rest of the log.
  const bool is_whole_log =
      !log.start.empty() || std::ranges::any_of(log.plans, &PrintedPlan::has_end);
  if ((lacks_end(reading) && is_whole_log && !plan.lines.empty()) ||
      stops_within_step(reading, source.text())) {
    refuse(source, plan.lines.back(),
           formatted("this log of {} stops before the end of its last plan; is it cut off?", name));
  }
}

/// A step's action and arguments, and its start if it has a duration. Without one, the programs
/// that print a plan again number its steps as they like.
std::pair<std::string, std::optional<Rational>> identity(std::string_view text,
                                                         std::string_view line, Notation notation) {
  const Tokens tokens = standard_tokens(text, line, notation);
  std::string names;
  for (const Token& token : tokens) {
    if (token.kind == TokenKind::OPEN_BRACKET) return {names, Line{tokens, text}.time()};
    const bool is_keyword = &token == tokens.data() && text_of(token, text) == "step";
    if (token.kind == TokenKind::NAME && !is_keyword) names.append(text_of(token, text)) += ' ';
  }
  return {names, std::nullopt};
}

/// Steps after the plan may only be a copy of it, as when a script prints the plan's file too.
void check_strays(Source& source, const Reading& reading) {
  const PrintedPlan& plan = reading.log.plans.back();
  const std::vector<std::string_view>& strays = reading.log.strays;
  if (strays.empty()) return;
  const Notation notation = reading.planner->notation;
  std::set<std::pair<std::string, std::optional<Rational>>> steps;
  for (const std::string_view line : plan.lines) {
    auto step = identity(source.text(), line, notation);
    steps.emplace(step.first, std::nullopt);
    steps.insert(std::move(step));
  }
  auto other = std::ranges::find_if(strays, [&](std::string_view line) {
    const auto step = identity(source.text(), line, notation);
    return !steps.contains(step);
  });
  // Unless the plan has ended, a few familiar steps may also be the rest of it.
  if (other == strays.end() && !plan.has_end && strays.size() < plan.lines.size())
    other = strays.begin();
  if (other == strays.end()) return;
  refuse(source, *other,
         formatted("this step is outside the plan that {} prints from line {}, and no copy of that "
                   "plan; keep only one of the two",
                   reading.planner->name, line_number(source.text(), plan.marker)));
}

std::string description(const Reading& reading, std::string_view text) {
  const PrintedPlan& plan = reading.log.plans.back();
  std::string result = formatted("this is a log of {}; the plan is ", reading.planner->name);
  if (plan.lines.empty()) {
    result += "empty";
  } else if (plan.lines.size() == 1) {
    result += formatted("line {}", line_number(text, plan.lines.front()));
  } else {
    result += formatted("lines {} to {}", line_number(text, plan.lines.front()),
                        line_number(text, plan.lines.back()));
  }
  if (reading.log.plans.size() > 1)
    result += formatted(", the last of {}", reading.log.plans.size());
  if (plan.length.value_or(0) > plan.lines.size()) {
    result += formatted(", though the log says that it has {}", counted(*plan.length, "step"));
  }
  if (lacks_end(reading)) result += "; its end is not marked, so it may be cut off";
  if (!reading.planner->caveat.empty() && plan.period.first && plan.marker.front() != ';') {
    result.append("; ").append(reading.planner->caveat);
  }
  return result;
}

NotALog plain_file(const std::vector<Reading>& readings) {
  NotALog file;
  for (const Reading& reading : readings) {
    file.planners.push_back(reading.planner);
    if (file.author == nullptr && !reading.log.plans.empty()) file.author = reading.planner;
    if (const auto& plans = reading.log.plans; plans.size() == 1 && plans[0].length) {
      file.heading = plans[0].marker;
      file.length = *plans[0].length;
    }
  }
  return file;
}

}  // namespace

std::variant<PlanInLog, NotALog> find_plan(Source& source) {
  const std::vector<Reading> readings = recognise(source.text());
  const Reading* reading = choose(source, readings);
  if (reading == nullptr) return plain_file(readings);

  const PrintedPlans& log = reading->log;
  if (log.plans.empty() ||
      (!log.start.empty() && log.start.data() > log.plans.back().marker.data())) {
    refuse_without_plan(source, *reading);
  }
  check_is_whole(source, *reading);
  check_strays(source, *reading);
  source.warn(log.plans.back().marker, description(*reading, source.text()));
  return PlanInLog{reading->planner, log.plans.back().lines};
}

}  // namespace snapcheck

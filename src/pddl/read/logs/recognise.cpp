#include "pddl/read/logs/recognise.hpp"

#include "pddl/read/logs/text.hpp"

namespace snapcheck {
namespace {

struct Signs {
  std::string_view first;
  std::size_t markers = 0;
};

struct Survey {
  std::vector<Signs> signs;  ///< For each known planner.
  bool has_text = false;
  bool has_steps = false;
};

Survey survey(std::string_view text) {
  const std::span<const Planner> planners = known_planners();
  Survey result{.signs = std::vector<Signs>(planners.size())};
  for_each_line(text, [&](std::string_view line) {
    if (line.empty()) return;
    if (line.front() == '(' || begins_with_digit(line)) {
      result.has_steps = true;
      if (!line.starts_with("(g)") && !line.starts_with("(pddl")) return;
    }
    result.has_text = result.has_text || line.front() != ';';
    const std::string words = squeezed(line);
    for (std::size_t i = 0; i < planners.size(); ++i) {
      const LineRule* rule = rule_for(planners[i], words);
      if (rule == nullptr) continue;
      auto& [first, markers] = result.signs[i];
      if (rule->role == Role::marker) ++markers;
      if (rule->sign == Sign::no) continue;
      if (first.empty() || (first.front() == ';' && line.front() != ';')) first = line;
    }
  });
  return result;
}

/// The comments and blank lines with which a text begins.
std::string_view heading_of(std::string_view text) {
  std::size_t end = 0;
  for (;;) {
    end = std::min(text.find_first_not_of(" \t\n", end), text.size());
    if (end == text.size() || text[end] != ';') return text.substr(0, end);
    end = text.find('\n', end);
  }
}

/// Comments can stand in any plan. They make a log only if they cannot be part of one plan.
bool comments_make_log(const PrintedPlans& log) {
  if (log.has_steps_before_marker) return false;
  if (log.plans.empty()) return !log.failure.empty();
  if (log.has_text_before_marker) return true;
  if (log.plans.size() == 1) return false;
  const PrintedPlan& before = log.plans.end()[-2];
  const PrintedPlan& last = log.plans.back();
  if (before.lines.empty()) return false;
  if (last.lines.empty()) return !last.may_be_empty && !before.has_end;
  return last.period.first && !before.period.goes_on_at(last.period.first);
}

/// Steps, and only then the planner's lines: a plan that was copied with its statistics.
bool is_end_of_log(const PrintedPlans& log, std::string_view sign) {
  return log.plans.empty() && log.failure.empty() && !log.strays.empty() &&
         log.strays.front().data() < sign.data();
}

}  // namespace

std::vector<Reading> recognise(std::string_view text) {
  const auto [signs, has_text, has_steps] = survey(text);
  std::vector<Reading> readings;
  for (std::size_t i = 0; i < signs.size(); ++i) {
    const auto [sign, markers] = signs[i];
    if (sign.empty()) continue;
    Reading& reading = readings.emplace_back(Reading{&known_planners()[i], sign, {}, false});
    // A saved plan is not walked, however long it is: its heading is all that is of interest.
    const bool is_saved_plan = !has_text && has_steps && markers <= 1;
    reading.log = printed_plans(*reading.planner, is_saved_plan ? heading_of(text) : text);
    if (is_saved_plan) continue;
    reading.is_log =
        sign.front() == ';' ? comments_make_log(reading.log) : !is_end_of_log(reading.log, sign);
  }
  return readings;
}

}  // namespace snapcheck

#include "cli/planner_flags.hpp"

#include "cli/validate_choices.hpp"
#include "fuzz/campaign/planner_campaign.hpp"
#include "support/format.hpp"

namespace snapcheck::cli {
namespace {

constexpr fuzz::Count last_status = 255;

Rational tolerance_from(std::string_view flag, const std::string& text) {
  if (const std::optional<Rational> number = number_from(text); number >= 0) return *number;
  throw UsageError(formatted("{} takes a number from 0 up, not '{}'", flag, text));
}

/// As flags, which is how a summary records them.
std::string flags_of(const oracle::Claims& claims) {
  const Options& options = claims.options;
  std::string flags = "--duration-tolerance " + options.duration_tolerance.str();
  if (options.numeric_tolerance != 0)
    flags += " --numeric-tolerance " + options.numeric_tolerance.str();
  if (options.same_time == SameTime::ordered) flags += " --same-time ordered";
  if (claims.is_optimal) flags += " --optimal";
  if (claims.handles_concurrency) flags += " --handles-concurrency";
  for (const int status : claims.unsolvable_statuses)
    flags += formatted(" --unsolvable-status {}", status);
  return flags;
}

}  // namespace

void PlannerFlags::add_to(std::vector<Flag>& flags) {
  flags.insert(
      flags.end(),
      {
          {"--planner", "PLANNER",
           "lpg, enhsp, fast-downward, kairos, tamer, aries or NAME=COMMAND; may be repeated",
           &planners},
          {"--unsolvable-status", "N",
           "The status by which a planner's command says that there is no plan; may be repeated",
           &unsolvable_statuses},
          {"--optimal", "", "The planner claims that its plans are optimal", &optimal},
          {"--handles-concurrency", "", "The planner claims to find plans whose steps must overlap",
           &handles_concurrency},
          {"--duration-tolerance", "D",
           "By how much a planner's duration may miss its constraint; by default 0.001",
           &duration_tolerance},
          {"--numeric-tolerance", "T", "By how much a comparison may miss in a planner's plan",
           &numeric_tolerance},
          {"--same-time", Choices::orders,
           "How a planner means its instantaneous steps at one time", &same_time},
      });
}

void PlannerFlags::check(const OracleFlags& oracle) const {
  if (!planners.empty() && oracle.has_any()) {
    throw UsageError(formatted("give {} or --planner, not both",
                               oracle.oracles.empty() ? "--oracle-server" : "--oracle"));
  }
  if (planners.empty() && claims() != PlannerFlags{}.claims()) {
    throw UsageError(
        "--optimal, --unsolvable-status, --handles-concurrency, --same-time and the tolerances "
        "need a --planner");
  }
}

oracle::Claims PlannerFlags::claims(const oracle::Finding* record) const {
  oracle::Claims claims{.options = {.duration_tolerance = {1, 1000}}};
  if (record != nullptr && record->planning) claims = record->planning->claims;
  Options& options = claims.options;
  if (duration_tolerance)
    options.duration_tolerance = tolerance_from("--duration-tolerance", *duration_tolerance);
  if (numeric_tolerance)
    options.numeric_tolerance = tolerance_from("--numeric-tolerance", *numeric_tolerance);
  if (same_time)
    options.same_time =
        static_cast<SameTime>(choice_of("--same-time", *same_time, Choices::orders));
  claims.is_optimal |= optimal;
  claims.handles_concurrency |= handles_concurrency;
  if (!unsolvable_statuses.empty()) claims.unsolvable_statuses.clear();
  for (const std::string& text : unsolvable_statuses) {
    const fuzz::Count status = count_from("--unsolvable-status", text);
    if (status > last_status) throw UsageError(formatted("there is no exit status {}", text));
    claims.unsolvable_statuses.push_back(static_cast<int>(status));
  }
  return claims;
}

std::vector<std::string> PlannerFlags::arguments_for(const oracle::Finding* record) const {
  const bool has_own = record != nullptr && record->planning &&
                       contains(oracle::built_in_planners, record->oracle_argument);
  return planners.empty() && has_own ? std::vector{record->oracle_argument} : planners;
}

std::vector<oracle::Planner> PlannerFlags::find_all(const OracleFlags& oracle,
                                                    const oracle::Finding* record) const {
  std::vector<oracle::Planner> found;
  for (const std::string& argument : arguments_for(record)) {
    oracle::Planner next = oracle::find_planner(argument, {oracle.setup(), claims(record)});
    if (std::ranges::count(found, next.name, &oracle::Planner::name) > 0)
      throw UsageError(formatted("two planners are named '{}'", next.name));
    found.push_back(std::move(next));
  }
  return found;
}

void PlannerFlags::note_in(fuzz::RunSettings& settings, const OracleFlags& oracle) const {
  fuzz::Definition& definition = settings.definition;
  definition.planners = planners;
  definition.claims = flags_of(claims());
  settings.planners = find_all(oracle);
  settings.known = oracle.known_causes(true);
  for (oracle::Planner& planner : settings.planners) {
    planner.unreadable = planner.unreadable | fuzz::language_left_out(definition);
    // It is an error now, and not once the results' folder has been made.
    fuzz::language_for(definition, planner.unreadable);
    for (const oracle::Finding& known : settings.known) {
      if (known.oracle == planner.name) definition.known.push_back(known.cause);
    }
  }
}

}  // namespace snapcheck::cli

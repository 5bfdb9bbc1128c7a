// The built-in planners that read no PDDL, and get their problems from unified-planning.

#include <charconv>

#include "oracle/planners/programs.hpp"
#include "oracle/run/adapter.hpp"
#include "oracle/run/installation.hpp"
#include "support/format.hpp"

namespace snapcheck::oracle {
namespace {

using enum Feature;

/// The adapter keeps the time itself, so that a time-out costs no new start.
constexpr std::chrono::seconds time_to_report{5};

/// What neither of the two takes, or unified-planning does not read.
constexpr Language beyond_both{
    (all_features - paper_features - Features{numeric_fluents, timed_literals}) |
        Features{several_parents, either, redeclared_objects},
    {Demand::action_costs, Demand::maximized_metric}};

/// up_planner.py describes the replies.
Answer read_reply(const PlannerRun& run) {
  const std::string line = last_line(run.output);
  const std::string word = line.substr(0, line.find(' '));
  const std::string detail = line.substr(std::min(word.size() + 1, line.size()));
  if (int signal = 0; word == "signal") {
    std::from_chars(detail.data(), detail.data() + detail.size(), signal);
    return abnormal_end_of({Exchange::End::signalled, signal, {}}).value();
  }
  // All that unified-planning sees of a panic in Aries is a lost connection.
  if (const std::string panic = run.line_with("panicked at"); word == "crash" && !panic.empty())
    return {Reply::crash,
            "a panic in " + fs::path(panic.substr(panic.rfind(' ') + 1)).stem().string()};
  const auto* reply = std::ranges::find(reply_names, word);
  if (reply == reply_names.end()) return {Reply::no_verdict, line};
  return {static_cast<Reply>(reply - reply_names.begin()), detail};
}

Planner through_up(const std::string& package_name, const std::string& engine,
                   const PlannerSetup& setup) {
  const Package package = find_package(package_name, "", setup.limits);
  const std::vector<std::string> words{package.python, data_path("up_planner.py"), engine};
  const auto open = [words, limits = setup.limits]() -> Solver {
    return [adapter = std::make_shared<Adapter>(words, limits), limits](const CaseText& text,
                                                                        Milliseconds time_limit) {
      pose_in(adapter->folder(), text);
      time_limit = std::min(time_limit, limits.time_limit);
      Exchange exchange =
          adapter->ask(formatted("solve {}", time_limit.count()), time_limit + time_to_report);
      // The last line is the reply if there is one, and else the complaint.
      const bool has_replied = exchange.end == Exchange::End::replied;
      exchange.output.insert(has_replied ? 0 : exchange.output.size(), exchange.log);
      return attempt_from(std::move(exchange), adapter->folder(), read_reply);
    };
  };
  return {.version = package.version,
          .through = find_package("unified-planning", "", setup.limits).version,
          .unreadable = beyond_both,
          .claims = {.handles_concurrency = true},
          .open = open};
}

}  // namespace

Planner tamer_planner(const PlannerSetup& setup) {
  Planner planner = through_up("up-tamer", "tamer", setup);
  planner.unreadable.demands.add(Demand::subtypes);
  return planner;
}

Planner aries_planner(const PlannerSetup& setup) {
  Planner planner = through_up("up-aries", "aries", setup);
  // Its strategies race each other, and a mistake may be that of one which seldom wins.
  planner.runs_to_repeat = 100;
  // It takes only whole numbers, and unified-planning reads every function as a real one.
  planner.unreadable =
      planner.unreadable | Language{{numeric_fluents, duration_expressions}, {Demand::decimals}};
  return planner;
}

}  // namespace snapcheck::oracle

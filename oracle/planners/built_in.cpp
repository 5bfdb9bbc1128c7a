// The built-in planners that read PDDL themselves.

#include "oracle/planners/programs.hpp"
#include "oracle/run/installation.hpp"
#include "support/format.hpp"

namespace snapcheck::oracle {
namespace {

using enum Feature;
using enum Demand;

constexpr Features pddl3{constraints, domain_constraints, operators_beyond_always,
                         deadlines,   preferences,        preferences_across_time};
constexpr Features dynamics{continuous_effects, nonlinear_change, processes, events};
constexpr Language time{{timed_literals, timed_fluents},
                        {durative_actions, mixed_actions, required_concurrency}};

/// The answer with the first of these words that the run says, if it says any.
std::optional<Answer> on_saying(const PlannerRun& run, Reply reply,
                                std::initializer_list<std::string_view> phrases) {
  for (const std::string_view words : phrases) {
    if (run.says(words)) return Answer{reply, run.line_with(words)};
  }
  return std::nullopt;
}

Answer read_lpg(const PlannerRun& run) {
  const bool has_plan = run.plan && run.plan->find("no solution") == std::string::npos;
  if (run.status == 0 && has_plan) return {Reply::plan};
  if (auto answer = on_saying(run, Reply::gave_up, {"Max time exceeded", "Max cpu time"}))
    return *answer;
  if (auto answer = on_saying(run, Reply::unsolvable,
                              {"simplified to FALSE", "problem is unsolvable", "proven unsolvable",
                               "can not be reached"}))
    return *answer;
  if (auto answer = on_saying(run, Reply::no_verdict, {"syntax error", "not supported"}))
    return *answer;
  if (run.says("search limit exceeded")) return {Reply::gave_up, "search limit exceeded"};
  if (run.status == 0 && run.plan) return {Reply::unsolvable, "no solution"};
  return {Reply::no_verdict, run.last_words()};
}

/// Such as "NullPointerException in H1.computeEstimate", from Java's stack trace.
std::string exception_in(const PlannerRun& run) {
  const auto last_names = [](const std::string& dotted, int count) {
    std::size_t dot = dotted.size();
    while (count-- > 0 && dot != std::string::npos) dot = dotted.rfind('.', dot - 1);
    return dotted.substr(dot + 1);
  };
  const std::string line = run.line_with("java.lang.");
  const std::string type = line.substr(line.find("java.lang."));
  const std::string frame = run.line_with("at com.hstairs.");
  return formatted("{} in {}", last_names(type.substr(0, type.find_first_of(":(")), 1),
                   frame.empty() ? "main" : last_names(frame.substr(0, frame.find('(')), 2));
}

Answer read_enhsp(const PlannerRun& run) {
  if (auto answer = on_saying(run, Reply::gave_up, {"OutOfMemoryError"})) return *answer;
  if (auto answer =
          on_saying(run, Reply::no_verdict,
                    {"Some Syntax Error", "UnsupportedOperationException", "not supported"}))
    return *answer;
  if (run.says("java.lang.") && run.says("\tat ")) return {Reply::crash, exception_in(run)};
  if (run.plan) return {Reply::plan};
  return on_saying(run, Reply::unsolvable, {"Unsolvable Problem", "Problem unsolvable"})
      .value_or(Answer{Reply::no_verdict, run.last_words()});
}

Answer read_fast_downward(const PlannerRun& run) {
  if (run.status == 0 && run.plan) return {Reply::plan};
  const std::string status = formatted("exit status {}", run.status);
  if (run.status == 10 || run.status == 11) return {Reply::unsolvable, status};
  if (run.status >= 12 && run.status < 30) return {Reply::gave_up, status};
  // These are its "critical errors", and the driver's status for a search that a signal ended.
  if (run.status == 30 || run.status == 32 || run.status == 35 || run.status > 200) {
    const std::string error = run.line_with("Error");
    return {Reply::crash, error.empty() ? status : error};
  }
  const std::size_t end = run.output.find("exit code: " + std::to_string(run.status));
  return {Reply::no_verdict,
          PlannerRun{run.status, run.output.substr(0, run.output.rfind('\n', end))}.last_words()};
}

Answer read_kairos(const PlannerRun& run) {
  if (run.status == 0 && run.plan) return {Reply::plan};
  if (run.status == 1) return {Reply::crash, run.last_words()};
  if (run.status == 10) return {Reply::unsolvable, run.last_words()};
  const bool gave_up = run.status == 11 || run.status == 12 || run.status == 14;
  return {gave_up ? Reply::gave_up : Reply::no_verdict, run.last_words()};
}

}  // namespace

Planner lpg_planner(const PlannerSetup& setup) {
  const Package package = find_package("up-lpg", "lpg", setup.limits);
  return {.version = package.version,
          .unreadable = {pddl3 | dynamics |
                             Features{conditional_effects, quantified_effects, effects_across_time,
                                      timed_fluents, duration_inequalities, scaling},
                         {mixed_actions}},
          .open = opener({package.file, "-o", "domain.pddl", "-f", "problem.pddl", "-n", "1",
                          "-seed", "1", "-out", "plan.txt"},
                         read_lpg, setup.limits)};
}

Planner enhsp_planner(const PlannerSetup& setup) {
  const Package package = find_package("up-enhsp", "enhsp.jar", setup.limits);
  const std::optional<fs::path> java = find_program("java");
  if (!java) throw std::invalid_argument("the planner enhsp needs Java 17, and there is no 'java'");
  // The first three only make Java start sooner.
  std::vector<std::string> words{
      *java,       "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData", "-jar",
      package.file};
  words.insert(words.end(), {"-o", "domain.pddl", "-f", "problem.pddl", "-sp", "plan.txt"});
  Language unreadable =
      time | Language{pddl3 | Features{derived_predicates, continuous_effects, nonlinear_change},
                      {maximized_metric}};
  if (setup.claims.is_optimal) {
    words.insert(words.end(), {"-planner", "opt-blind"});
    // It discretizes time, and takes an action's cost from the metric as if it were a constant.
    unreadable = unreadable | Language{dynamics | Features{metric}};
  }
  return {.version = package.version,
          .unreadable = unreadable,
          .claims = {.options = {.same_time = SameTime::ordered},
                     .is_optimal = setup.claims.is_optimal},
          .open = opener(words, read_enhsp, setup.limits)};
}

Planner fast_downward_planner(const PlannerSetup& setup) {
  const Package package = find_package("up-fast-downward", "fast-downward.py", setup.limits);
  const bool is_optimal = setup.claims.is_optimal;
  Language unreadable =
      time | Language{pddl3 | dynamics | Features{numeric_fluents, metric, either}};
  if (is_optimal) {
    // LM-cut takes no conditional effects and no axioms, and these may be translated to them.
    unreadable = unreadable | Language{{conditional_effects, quantified_effects, derived_predicates,
                                        quantifiers, disjunction}};
  }
  return {
      .version = package.version,
      .unreadable = unreadable,
      .claims = {.is_optimal = is_optimal},
      .open = opener({package.python, package.file, "--plan-file", "plan.txt", "--alias",
                      is_optimal ? "seq-opt-lmcut" : "lama-first", "domain.pddl", "problem.pddl"},
                     read_fast_downward, setup.limits)};
}

Planner kairos_planner(const PlannerSetup& setup) {
  const Package package = find_package("kairos-planner", "kairos", setup.limits);
  return {.version = package.version,
          .claims = {.options = {.same_time = SameTime::ordered}, .handles_concurrency = true},
          .open = opener({package.file, "solve", "domain.pddl", "problem.pddl", "--output",
                          "plan.txt", "--no-anytime", "--threads", "1"},
                         read_kairos, setup.limits)};
}

}  // namespace snapcheck::oracle

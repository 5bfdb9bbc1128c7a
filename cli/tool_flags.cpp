#include "cli/tool_flags.hpp"

#include <cstdlib>

#include "api/conventions.hpp"
#include "cli/arguments.hpp"
#include "cli/terminal.hpp"
#include "cli/validate_choices.hpp"
#include "fuzz/triage/causes.hpp"
#include "oracle/run/installation.hpp"
#include "support/format.hpp"

namespace snapcheck::cli {
namespace {

using oracle::Claims;
using oracle::Tool;

constexpr std::uint64_t last_status = 255;

Tool describe_one(const ToolFlags& flags, const std::string& flag, const std::string& argument,
                  const fuzz::Finding* record) {
  Tool tool = describe_tool(flag, argument, fuzz::file_context(flags.claims.optimal));
  if (tool.is_planner()) {
    if (record != nullptr && is_about(*record, tool)) {
      const Claims& recorded = record->planning.value().claims;
      if (recorded.is_optimal) tool = describe_tool(flag, argument, fuzz::file_context(true));
      tool.claims = recorded;
      if (recorded.always_answers) tool.require_answers();
    }
    ClaimFlags claims = flags.claims;
    // These are facts about a program, and a built-in file has them right.
    if (oracle::built_in_tool(argument) != nullptr) {
      claims.unsolvable_statuses.clear();
      claims.same_time.reset();
      claims.conventions = "none";
      claims.time_step.reset();
    }
    tool.claims = claims.added_to(tool.claims);
  }
  oracle::Limits& limits = tool.limits;
  if (flags.time_limit) limits.time = oracle::time_from("--oracle-timeout", *flags.time_limit);
  if (flags.memory_limit)
    limits.memory = oracle::bytes_from("--oracle-memory", *flags.memory_limit);
  limits.stop = &stop_flag();
  return tool;
}

void check_beside(const Tool& next, std::span<const Tool> earlier) {
  for (const Tool& tool : earlier) {
    if (tool.is_planner() != next.is_planner()) {
      throw UsageError(
          formatted("give validators or planners, not both: '{}' is a {}, but not '{}'", next.name,
                    enum_name(next.kind), tool.name));
    }
    if (tool.name == next.name)
      throw UsageError(formatted("two {}s are named '{}'", next.role(), next.name));
  }
}

}  // namespace

Claims ClaimFlags::added_to(Claims claims) const {
  Options& options = claims.options;
  follow_conventions(
      static_cast<Conventions>(choice_of("--conventions", conventions, Choices::planners)),
      time_step ? std::optional(oracle::time_step_from("--time-step", *time_step)) : std::nullopt,
      options);
  if (duration_tolerance)
    options.duration_tolerance =
        oracle::tolerance_from("--duration-tolerance", *duration_tolerance);
  if (numeric_tolerance)
    options.numeric_tolerance = oracle::tolerance_from("--numeric-tolerance", *numeric_tolerance);
  if (same_time)
    options.same_time =
        static_cast<SameTime>(choice_of("--same-time", *same_time, Choices::orders));
  claims.is_optimal |= optimal;
  claims.handles_concurrency |= handles_concurrency;
  if (!unsolvable_statuses.empty()) claims.unsolvable_statuses.clear();
  for (const std::string& text : unsolvable_statuses) {
    const std::uint64_t status = count_from("--unsolvable-status", text);
    if (status > last_status) throw UsageError(formatted("there is no exit status {}", text));
    claims.unsolvable_statuses.push_back(static_cast<int>(status));
  }
  return claims;
}

std::string ClaimFlags::as_text() const {
  const Claims claims = added_to({});
  const Options& options = claims.options;
  std::string flags = "--duration-tolerance " + options.duration_tolerance.str();
  if (options.numeric_tolerance != 0)
    flags += " --numeric-tolerance " + options.numeric_tolerance.str();
  if (options.same_time == SameTime::ordered || conventions != "none")
    flags += formatted(" --same-time {}", enum_name(options.same_time));
  if (conventions != "none") flags += " --conventions " + conventions;
  if (options.discretisation) flags += " --time-step " + options.discretisation->step.str();
  if (claims.is_optimal) flags += " --optimal";
  if (claims.handles_concurrency) flags += " --handles-concurrency";
  for (const int status : claims.unsolvable_statuses)
    flags += formatted(" --unsolvable-status {}", status);
  return flags;
}

void ToolFlags::add_to(std::vector<Flag>& flags) {
  flags.insert(
      flags.end(),
      {
          {"--tool", "FILE", "A tool file, or the name of a built-in tool; may be repeated",
           &named["--tool"]},
          {"--oracle", "ORACLE",
           "A built-in validator, fault:NAME or NAME=COMMAND; may be repeated", &named["--oracle"]},
          {"--oracle-server", "[NAME=]COMMAND",
           "A validator that keeps running, and judges case after case; may be repeated",
           &named["--oracle-server"]},
          {"--oracle-python", "[NAME=]FILE.py:FUNCTION",
           "A function that gets the three paths, and returns whether the plan is valid",
           &named["--oracle-python"]},
          {"--oracle-libfuzzer", "[NAME=]COMMAND",
           "A libFuzzer target that was made with snapcheck/fuzz.h", &named["--oracle-libfuzzer"]},
          {"--rewriter", "REWRITER",
           "A parser or compiler that writes a task again: pddl, up-rewriter or NAME=COMMAND",
           &named["--rewriter"]},
          {"--rewriter-python", "[NAME=]FILE.py:FUNCTION",
           "A function that gets the three paths, and returns the texts of a domain and a problem",
           &named["--rewriter-python"]},
          {"--val", "PATH", "VAL's Validate", &val},
          {"--oracle-timeout", "TIME",
           "How long one run of a tool may take; by default, what its file says, or 10s",
           &time_limit},
          {"--oracle-memory", "SIZE",
           "How much memory a tool may use; by default, what its file says, or 2G", &memory_limit},
      });
}

void ToolFlags::add_planners_to(std::vector<Flag>& flags) {
  flags.insert(
      flags.end(),
      {
          {"--planner", "PLANNER",
           "A built-in planner, such as lpg, or NAME=COMMAND; may be repeated",
           &named["--planner"]},
          {"--planner-python", "[NAME=]FILE.py:FUNCTION",
           "A function that gets the three paths, and writes or returns a plan",
           &named["--planner-python"]},
          {"--unsolvable-status", "N",
           "The status by which a planner's command says that there is no plan; may be repeated",
           &claims.unsolvable_statuses},
          {"--optimal", "", "The planner claims that its plans are optimal", &claims.optimal},
          {"--handles-concurrency", "", "The planner claims to find plans whose steps must overlap",
           &claims.handles_concurrency},
          {"--duration-tolerance", "D",
           "By how much a planner's duration may miss its constraint; by default 0.001",
           &claims.duration_tolerance},
          {"--numeric-tolerance", "T", "By how much a comparison may miss in a planner's plan",
           &claims.numeric_tolerance},
          {"--same-time", Choices::orders,
           "How a planner means its instantaneous steps at one time", &claims.same_time},
          {"--conventions", Choices::planners,
           "The approximations by which to judge a planner's plans", &claims.conventions},
          {"--time-step", "D", "The step by which a planner discretises time", &claims.time_step},
      });
}

void ToolFlags::add_known_to(std::vector<Flag>& flags) {
  flags.push_back(
      {"--known", "DIR", "Known causes, instead of the program's own; may be repeated", &known});
}

void ToolFlags::add_baseline_to(std::vector<Flag>& flags) {
  flags.insert(
      flags.end(),
      {
          {"--baseline", "COMMAND|FILE",
           "An older version of the tool; only a mistake that it lacks fails the run", &baseline},
          {"--baseline-server", "[NAME=]COMMAND", "The same, for one that keeps running",
           &baseline_server},
      });
}

std::size_t ToolFlags::count() const {
  std::size_t count = 0;
  for (const auto& [flag, arguments] : named) count += arguments.size();
  return count;
}

std::vector<Tool> ToolFlags::describe(const fuzz::Finding* record) const {
  // Otherwise a tool in Python would go through its sets in another order in each process.
  ::setenv("PYTHONHASHSEED", "0", 0);  // NOLINT(concurrency-mt-unsafe): no thread has started yet
  std::vector<Tool> tools;
  for (const auto& [flag, arguments] : named) {
    for (const std::string& argument : arguments) {
      Tool next = describe_one(*this, flag, argument, record);
      check_beside(next, tools);
      tools.push_back(std::move(next));
    }
  }
  if (std::ranges::none_of(tools, &Tool::is_planner) && claims.added_to({}) != Claims{}) {
    throw UsageError(
        "--optimal, --unsolvable-status, --handles-concurrency, --same-time, --conventions, "
        "--time-step and the tolerances "
        "need a --planner");
  }
  return tools;
}

std::optional<Tool> ToolFlags::describe_own(const fuzz::Finding& record) const {
  const std::string& argument = record.oracle_argument;
  const bool is_fault = argument.starts_with(oracle::fault_prefix);
  if (!is_fault && oracle::built_in_tool(argument) == nullptr) return std::nullopt;
  return describe_one(*this, is_fault ? "--oracle" : "--tool", argument, &record);
}

std::optional<Tool> ToolFlags::describe_baseline(std::span<const Tool> tools) const {
  if (!baseline && !baseline_server) return std::nullopt;
  if (baseline && baseline_server)
    throw UsageError("give --baseline or --baseline-server, not both");
  if (tools.size() != 1) throw UsageError("a baseline is an older version of just one tool");
  const Tool& tool = tools.front();
  std::string argument = baseline.value_or(baseline_server.value_or(""));
  std::string flag = "--tool";
  if (baseline_server) {
    flag = "--oracle-server";
  } else if (tool.flag.ends_with("-python") && contains(argument, ':') &&
             !contains(argument, '{')) {
    flag = tool.flag;
  } else if (contains(argument, '{') || argument.starts_with(oracle::fault_prefix)) {
    flag = formatted("--{}", tool.role());
    const std::size_t first_break = argument.find_first_of("= /{");
    if (first_break != std::string::npos && argument[first_break] != '=')
      argument.insert(0, "baseline=");
  }
  Tool older = describe_one(*this, flag, argument, nullptr);
  if (older.kind != tool.kind) {
    throw UsageError(formatted("the baseline is a {}, but '{}' is a {}", enum_name(older.kind),
                               tool.name, enum_name(tool.kind)));
  }
  older.runs_to_repeat = std::max(older.runs_to_repeat, tool.runs_to_repeat);
  return older;
}

std::vector<std::string> ToolFlags::as_words() const {
  std::vector<std::string> words;
  for (const auto& [flag, value] : {std::pair{"--val", &val},
                                    {"--oracle-timeout", &time_limit},
                                    {"--oracle-memory", &memory_limit}}) {
    if (*value) words.insert(words.end(), {flag, **value});
  }
  if (claims.added_to({}) != Claims{}) append(words, oracle::split_words(claims.as_text()));
  return words;
}

std::vector<fuzz::Finding> ToolFlags::known_causes(std::span<const Tool> tools) const {
  std::vector<fuzz::Finding> all;
  if (known.empty() && !tools.empty()) all = fuzz::load_findings(oracle::data_path("findings"));
  for (const std::string& folder : known) append(all, fuzz::load_findings(folder));
  for (const Tool& tool : tools) {
    const auto is_shared = [&](const fuzz::Finding& each) {
      return each.oracle == tool.causes_of && is_about(each, tool);
    };
    if (!tool.causes_of.empty() && tool.causes_of != tool.name &&
        std::ranges::none_of(all, is_shared)) {
      write_error(formatted(
          "{}: warning: 'causes.of' is '{}', but no known cause is of a {} of that name\n",
          tool.argument, tool.causes_of, enum_name(tool.kind)));
    }
  }
  return all;
}

}  // namespace snapcheck::cli

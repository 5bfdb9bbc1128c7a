#include "cli/val/arguments.hpp"

#include "cli/command.hpp"
#include "snapcheck/snapcheck.hpp"
#include "support/format.hpp"

namespace snapcheck::cli::val {
namespace {

constexpr const char* help =
    R"(Judge plans exactly, with the command line and the output of VAL's Validate
Usage: snapcheck val [FLAGS] DOMAIN PROBLEM PLAN...

  -t T   By how much a duration may miss its constraint (default 0.01)
  -v     Show the happenings, and advice on how to repair a plan that fails
  -c     Go on past each condition that fails, and check the goal
  -e     The same, with advice on each failure
  -a     Leave out the advice
  -s     Print only failures
  -S     Print only each plan's value, or "failed"
  -m     Take the makespan as the value of a temporal plan, whatever the metric
  -g     Count a plan's time points as its length, and not its steps
  -L     Put the number of steps before the value
  -d -i  Nothing: rules are always tested for strata, and invariants always decided

The status is the number of plans that are not valid, or 255 if none could be looked at.

Example:
  snapcheck val -t 0.001 domain.pddl problem.pddl plan.txt
)";

[[noreturn]] void refuse(const std::string& message) {
  throw UsageError(message + " (see snapcheck val --help)");
}

/// Takes a flag without a value.
void set(Arguments& arguments, const std::string& flag) {
  switch (flag.size() == 2 ? flag[1] : '\0') {
    case 'v': arguments.is_verbose = true; break;
    case 'a': arguments.gives_advice = false; break;
    case 'c': arguments.goes_on = true; break;
    case 'e': arguments.goes_on = arguments.reports_errors = true; break;
    case 'd':
    case 'i': break;
    case 's': arguments.silence = Silence::on_success; break;
    case 'S': arguments.silence = Silence::but_values; break;
    case 'm': arguments.values_makespan = true; break;
    case 'g': arguments.counts_time_points = true; break;
    case 'L': arguments.adds_steps = true; break;
    default:
      refuse(
          formatted("'{}' is not offered; the flags are -t -v -c -e -a -s -S -m -g -L -d -i, each "
                    "as a word of its own",
                    flag));
  }
}

}  // namespace

std::optional<Words> words_for_val(const Words& command_line) {
  if (command_line.empty()) return std::nullopt;
  const std::string name = command_line[0].substr(command_line[0].rfind('/') + 1);
  if (name == "Validate" || name == "validate") {
    return Words(command_line.begin() + 1, command_line.end());
  }
  if (command_line.size() < 2 || command_line[1] != "val") return std::nullopt;
  return Words(command_line.begin() + 2, command_line.end());
}

Arguments arguments_of(const Words& words) {
  Arguments arguments;
  Words files;
  for (auto word = words.begin(); word != words.end() && !arguments.reply; ++word) {
    if (!word->starts_with('-')) {
      files.push_back(*word);
    } else if (*word == "-h" || *word == "--help") {
      arguments.reply = help;
    } else if (*word == "--version") {
      // By this line, `--oracle val` of any version tells snapcheck from VAL.
      arguments.reply = formatted("snapcheck {}\n", version());
    } else if (*word == "-t") {
      if (++word == words.end()) refuse("-t needs a number, such as 0.001");
      arguments.tolerance = *word;
    } else if (word->starts_with("-t") && word->find_first_of("0123456789.") == 2) {
      arguments.tolerance = word->substr(2);
    } else {
      set(arguments, *word);
    }
  }
  if (arguments.reply) return arguments;
  if (files.empty()) require_plan(arguments);
  arguments.domain = files[0];
  if (files.size() > 1) {
    arguments.problem = files[1];
    arguments.plans.assign(files.begin() + 2, files.end());
  }
  return arguments;
}

void require_plan(const Arguments& arguments) {
  if (!arguments.plans.empty()) return;
  refuse(
      "a domain, a problem and a plan are needed; to check the first two alone, use snapcheck "
      "validate");
}

}  // namespace snapcheck::cli::val

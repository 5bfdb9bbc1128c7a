#include <CLI/CLI.hpp>

#include "cli/command.hpp"
#include "cli/terminal.hpp"
#include "cli/val/val.hpp"
#include "oracle/run/limits.hpp"
#include "pddl/read/suggest.hpp"
#include "snapcheck/snapcheck.hpp"
#include "support/basics.hpp"
#include "support/files.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck::cli {
namespace {

struct Subcommand {
  const char* name;
  const char* summary;
  Command (*make)();  ///< Null for the one that reads its own command line.
};

constexpr auto subcommands = std::to_array<Subcommand>({
    {"validate", "Check a domain and a problem, and judge plans for them", validate_command},
    {"val", "The same, with the command line and the output of VAL's Validate", nullptr},
    {"generate", "Write random cases", generate_command},
    {"fuzz", "Compare the engines, and other validators, on random cases", fuzz_command},
    {"replay", "Show every oracle's answer on cases or findings", replay_command},
    {"reduce", "Shrink a case on which an oracle disagrees", reduce_command},
    {"accept", "Make the findings of a run known, and record those that are fixed", accept_command},
    {"certify", "Gather repeatable evidence that the semantics agree", certify_command},
    {"conform", "Put a few small cases for each rule of the semantics to a validator",
     conform_command},
    {"merge", "Join the results of shards", merge_command},
    {"tools", "List the built-in validators and planners, or print the file of one", tools_command},
    {"list", "List the known causes, or the names that flags and tool files take", list_command},
    {"faults", "List the planted faults, or measure how soon they are caught", faults_command},
    {"serve", "Judge the plans that another program sends, as for Python", serve_command},
});

void add_flag(CLI::App& app, const Flag& flag) {
  CLI::Option* option = match(
      flag.target, [&](bool* target) { return app.add_flag(flag.name, *target, flag.help); },
      [&](std::optional<std::string>* target) {
        return app.add_option_function<std::string>(
            flag.name, [target](const std::string& value) { *target = value; }, flag.help);
      },
      [&](std::string* target) {
        return app.add_option(flag.name, *target, flag.help)->default_str(*target);
      },
      [&](std::vector<std::string>* target) {
        // Not CLI11's own reading of lists, which would split a name such as [a,b].
        CLI::Option* list = app.add_option(
            flag.name,
            [target](const CLI::results_t& values) {
              *target = values;
              return true;
            },
            flag.help);
        const bool is_positional = flag.name[0] != '-';
        return list->take_all()
            ->expected(1, is_positional ? -1 : 1)
            ->allow_extra_args(is_positional);
      });
  option->type_name(flag.value_name)->required(flag.required);
}

Exit run(int argc, char** argv) {
  CLI::App app("An exact validator for temporal PDDL plans, and a fuzzer for plan validators.",
               "snapcheck");
  app.set_version_flag("--version", formatted("snapcheck {}", version()));
  app.require_subcommand(1);

  // Only the chosen subcommand is set up: most runs take about a millisecond in all.
  const std::string_view word = argc > 1 ? argv[1] : "--help";
  const auto* chosen = std::ranges::find(subcommands, word, &Subcommand::name);
  Command command{};
  if (chosen != subcommands.end()) {
    command = chosen->make();
    CLI::App* subcommand = app.add_subcommand(chosen->name, chosen->summary);
    subcommand->footer(formatted("Example:\n  {}", command.example));
    for (const Flag& flag : command.flags) add_flag(*subcommand, flag);
  } else if (word.starts_with('-')) {
    for (const Subcommand& each : subcommands) app.add_subcommand(each.name, each.summary);
    app.footer("Example:\n  snapcheck validate domain.pddl problem.pddl plan.txt");
  } else {
    throw UsageError(formatted("unknown command {}{} (see snapcheck --help)", quoted_name(word),
                               Suggestion(word).among(subcommands).hint()));
  }

  if (argc == 1) {
    write_error(app.help());
    return Exit::bad_input;
  }
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? Exit::success : Exit::bad_input;
  }
  if (!command.run) throw UsageError("the command comes first, as in: snapcheck validate ...");
  const Exit status = command.run();
  flush_output();
  return status;
}

Exit fail(Exit status, std::string_view label, const char* message) {
  write_error(
      formatted("snapcheck: {}: {}\n", painted(label, Colour::red, Stream::error), message));
  return status;
}

Exit reporting_errors(const std::function<Exit()>& work) {
  try {
    return work();
  } catch (const UsageError& error) {
    return fail(Exit::bad_input, "error", error.what());
  } catch (const FileError& error) {
    return fail(Exit::bad_input, "error", error.what());
  } catch (const std::filesystem::filesystem_error& error) {
    return fail(Exit::bad_input, "error",
                formatted("'{}': {}", error.path1().string(), error.code().message()).c_str());
  } catch (const oracle::Interrupted&) {
    return fail(Exit::out_of_reach, "error", "interrupted");
  } catch (const LimitExceeded& error) {
    return fail(Exit::out_of_reach, "unsupported", error.what());
  } catch (const std::bad_alloc&) {
    return fail(Exit::out_of_reach, "unsupported", "past the memory limit of this process");
  } catch (const std::exception& error) {
    return fail(Exit::internal_error, "internal error", error.what());
  }
}

int status_of(int argc, char** argv) {
  const std::optional<val::Words> words = val::words_for_val({argv, argv + argc});
  if (!words) return static_cast<int>(reporting_errors([&] { return run(argc, argv); }));
  int status = val::refused;
  reporting_errors([&] {
    status = val::run(*words);
    return Exit::success;
  });
  return status;
}

}  // namespace
}  // namespace snapcheck::cli

int main(int argc, char** argv) { return snapcheck::cli::status_of(argc, argv); }

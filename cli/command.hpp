#pragma once

// Subcommands describe their flags as data, so that only main.cpp compiles CLI11.

#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <variant>
#include <vector>

namespace snapcheck::cli {

/// The exit statuses, from best to worst. docs/commands.md gives their meaning for each command.
enum class Exit : unsigned char {
  success,
  negative,
  bad_input,
  out_of_reach,
  internal_error,
  cannot_tell = 125,  ///< `git bisect run` skips such a commit.
};

struct Flag {
  const char* name;  ///< With dashes, or without for a positional argument.
  const char* value_name;
  const char* help;
  std::variant<bool*, std::string*, std::optional<std::string>*, std::vector<std::string>*> target;
  bool required = false;
};

struct Command {
  const char* example;
  std::vector<Flag> flags;
  std::function<Exit()> run;  ///< Owns what the flags point to.
};

/// Bad usage. It ends the program with Exit::bad_input, as any std::invalid_argument does.
using UsageError = std::invalid_argument;

/// The position of a flag's value among its choices, which are given as "a|b|c".
std::size_t choice_of(std::string_view flag, std::string_view value, std::string_view choices);

Command validate_command();
Command generate_command();
Command fuzz_command();
Command replay_command();
Command reduce_command();
Command accept_command();
Command certify_command();
Command conform_command();
Command merge_command();
Command tools_command();
Command list_command();
Command faults_command();
Command serve_command();

}  // namespace snapcheck::cli

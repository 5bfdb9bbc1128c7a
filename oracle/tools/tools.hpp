#pragma once

// This folder says which tools there are. A tool is described by a TOML file (tool_file.cpp), and
// the built-in ones are the files here. The flags NAME=COMMAND stand for the least such file
// (tools.cpp). locate() then finds the program on this machine, and makes the tool ready to open.
// A program that needs more than a command line has an adapter: val.cpp, or a server in Python.
// function_server.py makes a server of any function.

#include "oracle/faults/faults.hpp"
#include "support/embedded.hpp"

namespace snapcheck::oracle {

/// What the layer above adds to the reading of a tool file.
struct FileContext {
  std::vector<std::string_view> forms;
  std::vector<std::string_view> rewrites;
  bool wants_optimal = false;  ///< Take a planner in its optimal configuration.
};

std::span<const EmbeddedFile> built_in_tools();
/// Null if there is none of that name.
const EmbeddedFile* built_in_tool(std::string_view name);

/// Throws std::invalid_argument for a mistake, with its place.
Tool read_tool(std::string_view text, const std::string& file_name, const FileContext& context);

/// What `--language auto` has found out.
struct Amendment {
  std::string language{};              ///< It is left out if the file has one.
  std::vector<std::string> without{};  ///< Features and forms.
  std::string words_of_refusal{};      ///< If its status does not tell a refusal from "invalid".
};

/// The file of a tool, or the one that its flag stands for, with these added. It may be stored in
/// any folder.
std::string amended_file(const Tool& tool, const Amendment& amendment);

/// Makes the tool a server of this function, which is FILE:FUNCTION or MODULE:FUNCTION. Throws
/// std::invalid_argument if it is neither.
void use_function(Tool& tool, const std::string& function);
/// Makes a tool whose command starts a libFuzzer target a server of that target's function.
void use_libfuzzer(Tool& tool);

/// The tool that a flag names: `--tool`; or `--oracle`, `--planner` or `--rewriter`, also with an
/// ending such as `-python`. Nothing is run. Throws std::invalid_argument or FileError.
Tool describe_tool(const std::string& flag, const std::string& argument,
                   const FileContext& context);

/// Null unless the tool is a planted fault.
const Fault* fault_of(const Tool& tool);

/// Finds the program, asks for its version, and sets `open`. `val` is the path of --val. Throws
/// std::invalid_argument if the tool is not installed.
void locate(Tool& tool, const std::optional<std::string>& val = {});

/// A planner need not take the same way twice.
inline constexpr int usual_runs_of_planners = 5;

/// The words in braces that a command may have.
inline constexpr auto placeholders =
    std::to_array<std::string_view>({"domain", "problem", "plan", "new_domain", "new_problem",
                                     "new_plan", "here", "python", "program", "data", "val"});

/// Splits at spaces, except within single or double quotes or after a backslash. Nothing expands.
std::vector<std::string> split_words(std::string_view command);

/// The word in quotes, if a shell would need them.
std::string shell_word(const std::string& word);

/// Returns the name. Throws std::invalid_argument unless it can be part of a folder's name.
std::string plain_name(std::string_view what, const std::string& name);

/// The name of the tool in a finding on which the three engines differ.
inline constexpr std::string_view engines_name = "engines";

}  // namespace snapcheck::oracle

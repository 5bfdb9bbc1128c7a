#include <sstream>

#include "oracle/run/installation.hpp"
#include "oracle/run/reading.hpp"
#include "oracle/tools/tools.hpp"
#include "oracle/tools/val.hpp"
#include "support/environment.hpp"
#include "support/format.hpp"

namespace snapcheck::oracle {
namespace {

[[noreturn]] void missing(const Tool& tool, std::string_view reason) {
  throw std::invalid_argument(
      formatted("the {} '{}' is missing: {}", tool.role(), tool.name, reason));
}

fs::path runnable(const Tool& tool, const std::string& name) {
  if (const std::optional<fs::path> program = find_program(name)) return *program;
  missing(tool, formatted("cannot run '{}'", name));
}

/// Asking a program about itself is not held to the time that it has for a case.
Exchange inquire(const Tool& tool, const std::vector<std::string>& words) {
  return run_once(words, tool.folder, {.time = std::chrono::minutes(1), .stop = tool.limits.stop});
}

/// A user's own function needs the user's packages, so an environment that is active comes before
/// that of snapcheck.
std::string python_for(const Tool& tool) {
  const std::optional<std::string> active = environment("VIRTUAL_ENV");
  const bool is_users = !tool.function.empty() && !tool.folder.empty() && tool.package.empty();
  return is_users && active && !environment("SNAPCHECK_PYTHON") ? *active + "/bin/python"
                                                                : wanted_python();
}

/// A command on the command line has only those of the files.
bool has_placeholders(const Tool& tool) { return tool.file_hash != 0 || !tool.function.empty(); }

/// Returns the package's name and version, and makes the tool's `program` a path.
std::string find_package(Tool& tool) {
  const std::string python = wanted_python();
  const Exchange found = inquire(
      tool, {runnable(tool, python), data_path("find_package.py"), tool.package, tool.program});
  std::istringstream lines(found.output);
  std::string version;
  if (found.end == Exchange::End::exited && found.code == 0 && std::getline(lines, version) &&
      std::getline(lines, tool.program))
    return tool.package + " " + version;
  missing(tool,
          formatted("'{}' lacks the package {}{}; install it, or set SNAPCHECK_PYTHON to a "
                    "Python that has it",
                    python, tool.package, tool.program.empty() ? "" : " with its " + tool.program));
}

/// A tool may run in another folder, so a word that names a file is made absolute. It is relative
/// to the tool's file if there is one, and else to the current folder.
void anchor(std::string& word, const Tool& tool) {
  if (std::ranges::count(case_files, word, &CaseFile::name) > 0 || word == tool.plan_file) return;
  std::error_code ignored;
  const fs::path path = tool.folder / word;
  const bool looks_like_path = word.find_first_of("./") != std::string::npos;
  if (looks_like_path ? fs::exists(path, ignored)
                      : !tool.folder.empty() && fs::is_regular_file(path, ignored))
    word = fs::absolute(path);
}

/// Fills in all placeholders but those of the case's files, and finds the program.
void resolve(std::vector<std::string>& words, const Tool& tool,
             const std::optional<std::string>& val) {
  for (std::string& word : words) {
    const auto fill = [&](std::string_view name, auto find) {
      // ${name} is a shell's variable.
      if (has_placeholders(tool) && word.find(formatted("{{{}}}", name)) != std::string::npos &&
          word.find(formatted("${{{}}}", name)) == std::string::npos)
        fill_in(word, name, std::string(find()));
    };
    if (!tool.folder.empty() || tool.is_planner()) anchor(word, tool);
    fill("here", [&] { return tool.folder.empty() ? fs::current_path() : tool.folder; });
    fill("python", [&] { return runnable(tool, python_for(tool)); });
    fill("program", [&] { return tool.program; });
    fill("data", [] { return data_path(""); });
    fill("val", [&] { return find_val(val, tool.limits); });
  }
  std::string& program = words.front();
  program = runnable(tool, contains(program, '/') ? (tool.folder / program).string() : program);
}

std::string call_for_people(const Tool& tool) {
  const std::size_t colon = tool.function.rfind(':');
  const std::string source = tool.function.substr(0, colon);
  return formatted(
      "python3 -c 'import runpy, sys; "
      "print(runpy.run_{}(sys.argv[1])[sys.argv[2]](*sys.argv[3:]))' "
      "{} {} domain.pddl problem.pddl plan.txt",
      source.ends_with(".py") ? "path" : "module", shell_word(source),
      shell_word(tool.function.substr(colon + 1)));
}

/// The command as its file or flag has it, with no path of this machine filled in.
std::string command_for_people(const Tool& tool) {
  if (!tool.function.empty()) return call_for_people(tool);
  constexpr std::array requests{"echo judge |", "echo solve 10000 |", "echo rewrite |"};
  std::string line;
  if (tool.adapter == Tool::Adapter::server)
    line = requests.at(static_cast<std::size_t>(tool.kind));
  for (std::string word : with_files(tool.command, {})) {
    for (const auto& [name, text] : {std::pair<const char*, std::string>{"here", "."},
                                     {"data", "."},
                                     {"python", "python3"},
                                     {"program", tool.program},
                                     {"val", "Validate"}}) {
      if (tool.file_hash != 0) fill_in(word, name, text);
    }
    line += (line.empty() ? "" : " ") + shell_word(word);
  }
  return line;
}

std::string version_in(const std::string& output, const Tool& tool) {
  if (tool.version_pattern.empty()) return last_line(output);
  return last_line(last_match(tool.version_pattern, output).value_or(""));
}

/// The versions that are found count in this order, after one that the file states.
void find_program_and_version(Tool& tool, const std::optional<std::string>& val) {
  const auto note = [&](const std::string& version) {
    if (tool.version == Tool{}.version && !version.empty()) tool.version = version;
  };
  if (tool.reproduce.empty()) tool.reproduce = command_for_people(tool);
  const std::string package = tool.package.empty() ? "" : find_package(tool);
  resolve(tool.command, tool, val);
  if (!tool.version_command.empty()) {
    resolve(tool.version_command, tool, val);
    const Exchange run = inquire(tool, tool.version_command);
    if (run.code == 0 || !tool.version_pattern.empty()) note(version_in(run.output, tool));
  }
  note(package);

  for (const std::string& word : tool.command) {
    if (tool.plan_file.empty() && word.find("{plan}") != std::string::npos)
      tool.plan_file = "plan.txt";
  }
  if (tool.adapter == Tool::Adapter::command) {
    tool.open = std::bind_front(open_command, tool);
  } else if (tool.adapter == Tool::Adapter::val) {
    note(val_version(tool.command.front()));
    tool.open = std::bind_front(open_val, tool);
  } else {
    if (tool.plan_file.empty()) tool.plan_file = "plan.txt";
    const std::string reply = version_in(start_server(tool), tool);
    if (reply_in(reply, Tool::Kind::validator)) {
      throw std::invalid_argument(formatted(
          "the server '{}' replied to the request 'version' with a verdict: {}", tool.name, reply));
    }
    note(reply);
    if (reply != tool.version) tool.through = reply;
  }
}

}  // namespace

void locate(Tool& tool, const std::optional<std::string>& val) {
  if (tool.open) return;
  try {
    find_program_and_version(tool, val);
  } catch (const std::invalid_argument& error) {
    if (tool.install.empty()) throw;
    throw std::invalid_argument(formatted("{}; {}", error.what(), tool.install));
  }
}

}  // namespace snapcheck::oracle

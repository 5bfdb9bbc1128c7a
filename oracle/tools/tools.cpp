#include "oracle/tools/tools.hpp"

#include "pddl/read/suggest.hpp"
#include "snapcheck/snapcheck.hpp"
#include "support/files.hpp"
#include "support/format.hpp"

namespace snapcheck::oracle {
namespace {

constexpr auto files = std::to_array<EmbeddedFile>({
#include "embedded/tools.inc"
});

Tool planted(const std::string& name) {
  const Fault* fault = &find_fault(std::string_view(name).substr(fault_prefix.size()));
  const auto answer_all = [fault](const Question& question) {
    std::vector<Answer> answers;
    for (const Plan& plan : question.plans) answers.push_back(fault->answer(question.task, plan));
    return answers;
  };
  return {.name = name,
          .adapter = Tool::Adapter::planted_fault,
          .must_answer = true,
          .cases_per_minute = 300'000,
          .version = formatted("snapcheck {}", version()),
          .open = [answer_all] { return Runner(answer_all); }};
}

/// From NAME=TEXT. It returns the text too.
std::pair<Tool, std::string> named_tool(const std::string& argument, Tool::Kind kind) {
  Tool tool{.name = argument.substr(0, argument.find('=')), .kind = kind};
  plain_name("the name of a tool", tool.name);
  if (tool.is_planner()) tool.runs_to_repeat = usual_runs_of_planners;
  return {tool, argument.substr(tool.name.size() + 1)};
}

Tool from_command(const std::string& argument, Tool::Kind kind, Tool::Adapter adapter) {
  auto [tool, command] = named_tool(argument, kind);
  tool.adapter = adapter;
  tool.command = split_words(command);
  if (tool.command.empty())
    throw std::invalid_argument(formatted("the {} '{}' has no command", tool.role(), tool.name));
  return tool;
}

Tool from_function(const std::string& argument, Tool::Kind kind) {
  auto [tool, function] = named_tool(argument, kind);
  tool.folder = fs::current_path();
  use_function(tool, function);
  return tool;
}

std::string with_name(const std::string& argument, const char* usual_name) {
  const std::size_t mark = argument.find_first_of("= \t/'\"");
  const bool has_name = mark != std::string::npos && argument[mark] == '=';
  return has_name ? argument : formatted("{}={}", usual_name, argument);
}

Tool from_file(const std::string& path, const FileContext& context) {
  if (const EmbeddedFile* file = built_in_tool(path)) return read_tool(file->text, path, context);
  if (!fs::exists(path)) {
    throw FileError(
        formatted("there is no tool file {}{} (snapcheck tools lists the built-in ones)",
                  quoted_name(path), Suggestion(path).among(files).hint()));
  }
  Tool tool = read_tool(read_file(path), path, context);
  // The file may name another folder, relative to its own.
  const fs::path own = fs::absolute(path).parent_path();
  tool.folder = tool.folder.empty() ? own : fs::weakly_canonical(own / tool.folder);
  if (!fs::is_directory(tool.folder))
    throw FileError(formatted("{}: there is no folder '{}'", path, tool.folder.string()));
  return tool;
}

Tool from_shorthand(const std::string& argument, Tool::Kind kind, const FileContext& context) {
  const bool is_validator = kind == Tool::Kind::validator;
  if (is_validator && argument.starts_with(fault_prefix)) return planted(argument);
  if (contains(argument, '=')) return from_command(argument, kind, Tool::Adapter::command);
  std::string names;
  for (const auto& [name, text] : files) {
    if (read_tool(text, "", {context.forms, context.rewrites}).kind != kind) continue;
    if (name == argument) return from_file(argument, context);
    names += formatted("{}, ", name);
  }
  throw std::invalid_argument(formatted(
      "unknown {} {}; it must be one of {}{}or NAME=COMMAND. A tool file is given by --tool.",
      Tool{.kind = kind}.role(), quoted_name(argument), names, is_validator ? "fault:NAME " : ""));
}

}  // namespace

std::span<const EmbeddedFile> built_in_tools() { return files; }

const EmbeddedFile* built_in_tool(std::string_view name) {
  const auto* file = std::ranges::find(files, name, &EmbeddedFile::name);
  return file == files.end() ? nullptr : file;
}

Tool describe_tool(const std::string& flag, const std::string& argument,
                   const FileContext& context) {
  using enum Tool::Kind;
  Tool::Kind kind = flag.starts_with("--planner") ? planner : validator;
  if (flag.starts_with("--rewriter")) kind = rewriter;
  Tool tool;
  std::string whole = argument;
  if (flag == "--tool") {
    tool = from_file(argument, context);
  } else if (flag.ends_with("-python")) {
    whole = with_name(argument, "mine");
    tool = from_function(whole, kind);
  } else if (flag.ends_with("-server") || flag.ends_with("-libfuzzer")) {
    whole = with_name(argument, flag.ends_with("-server") ? "server" : "mine");
    tool = from_command(whole, kind, Tool::Adapter::server);
    if (flag.ends_with("-libfuzzer")) use_libfuzzer(tool);
  } else {
    tool = from_shorthand(argument, kind, context);
  }
  const bool is_built_in = flag == "--tool" && tool.folder.empty();
  tool.flag = is_built_in ? formatted("--{}", tool.role()) : flag;
  tool.argument = whole;
  return tool;
}

void use_function(Tool& tool, const std::string& function) {
  const std::size_t colon = function.rfind(':');
  if (colon == std::string::npos || colon == 0 || colon + 1 == function.size()) {
    throw std::invalid_argument(
        formatted("a function is given as FILE.py:FUNCTION or MODULE:FUNCTION, not {}",
                  quoted_name(function)));
  }
  tool.function = function;
  tool.adapter = Tool::Adapter::server;
  tool.metric_digits = 12;  // As function_server.py prints a float.
  tool.command = {"{python}",
                  "{data}/function_server.py",
                  "{here}",
                  std::string(enum_name(tool.kind)),
                  function.substr(0, colon),
                  function.substr(colon + 1),
                  "{domain}",
                  "{problem}",
                  "{plan}"};
}

void use_libfuzzer(Tool& tool) {
  tool.is_guided = true;
  tool.adapter = Tool::Adapter::server;
  tool.metric_digits = 12;  // As the library prints a double.
  append(tool.command, std::array{"--snapcheck-serve", "{domain}", "{problem}", "{plan}"});
}

const Fault* fault_of(const Tool& tool) {
  if (tool.adapter != Tool::Adapter::planted_fault) return nullptr;
  return &find_fault(std::string_view(tool.name).substr(fault_prefix.size()));
}

std::string shell_word(const std::string& word) {
  const auto is_plain = [](unsigned char c) {
    return std::isalnum(c) != 0 || contains(std::string_view("-_./:="), c);
  };
  if (!word.empty() && std::ranges::all_of(word, is_plain)) return word;
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? "'\\''" : std::string(1, c);
  return quoted + "'";
}

std::string plain_name(std::string_view what, const std::string& name) {
  const auto is_plain = [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '-' || c == '_' || c == '.';
  };
  if (!name.empty() && name.size() <= 64 && name.front() != '.' && name != engines_name &&
      std::ranges::all_of(name, is_plain))
    return name;
  throw std::invalid_argument(formatted(
      "{} will not do for {}; use up to 64 letters, digits, '-', '_' and '.', other than '{}'",
      quoted_name(name), what, engines_name));
}

std::vector<std::string> split_words(std::string_view command) {
  std::vector<std::string> words;
  bool in_word = false;
  char quote = '\0';
  for (std::size_t i = 0; i < command.size(); ++i) {
    const char c = command[i];
    if (quote == '\0' && std::isspace(static_cast<unsigned char>(c)) != 0) {
      in_word = false;
      continue;
    }
    if (!std::exchange(in_word, true)) words.emplace_back();
    const char next = i + 1 < command.size() ? command[i + 1] : '\0';
    if (c == '\\' && next != '\0' &&
        (quote == '\0' || (quote == '"' && (next == '"' || next == '\\')))) {
      words.back() += command[++i];
    } else if (quote == '\0' ? c == '"' || c == '\'' : c == quote) {
      quote = quote == '\0' ? c : '\0';
    } else {
      words.back() += c;
    }
  }
  if (quote != '\0') {
    throw std::invalid_argument("a quote is not closed in the command " + quoted_name(command));
  }
  return words;
}

}  // namespace snapcheck::oracle

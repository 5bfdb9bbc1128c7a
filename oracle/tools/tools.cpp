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

Tool from_command(const std::string& argument, Tool::Kind kind, Tool::Adapter adapter) {
  Tool tool{.name = argument.substr(0, argument.find('=')), .kind = kind, .adapter = adapter};
  plain_name("the name of a tool", tool.name);
  tool.command = split_words(std::string_view(argument).substr(tool.name.size() + 1));
  if (tool.command.empty())
    throw std::invalid_argument(formatted("the {} '{}' has no command", tool.role(), tool.name));
  if (tool.is_planner()) tool.runs_to_repeat = usual_runs_of_planners;
  return tool;
}

Tool from_file(const std::string& path, const FileContext& context) {
  if (const EmbeddedFile* file = built_in_tool(path)) return read_tool(file->text, path, context);
  if (!fs::exists(path)) {
    throw FileError(
        formatted("there is no tool file {}{} (snapcheck tools lists the built-in ones)",
                  quoted_name(path), Suggestion(path).among(files).hint()));
  }
  Tool tool = read_tool(read_file(path), path, context);
  tool.folder = fs::absolute(path).parent_path();
  return tool;
}

Tool from_shorthand(const std::string& argument, Tool::Kind kind, const FileContext& context) {
  const bool is_planner = kind == Tool::Kind::planner;
  if (!is_planner && argument.starts_with(fault_prefix)) return planted(argument);
  if (contains(argument, '=')) return from_command(argument, kind, Tool::Adapter::command);
  std::string names;
  for (const auto& [name, text] : files) {
    if (read_tool(text, "", {context.forms, context.rewrites}).kind != kind) continue;
    if (name == argument) return from_file(argument, context);
    names += formatted("{}, ", name);
  }
  throw std::invalid_argument(formatted(
      "unknown {} {}; it must be one of {}{}or NAME=COMMAND. A tool file is given by --tool.",
      is_planner ? "planner" : "oracle", quoted_name(argument), names,
      is_planner ? "" : "fault:NAME "));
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
  Tool tool;
  std::string whole = argument;
  if (flag == "--tool") {
    tool = from_file(argument, context);
  } else if (flag == "--oracle-server") {
    const std::size_t mark = argument.find_first_of("= \t/'\"");
    if (mark == std::string::npos || argument[mark] != '=') whole.insert(0, "server=");
    tool = from_command(whole, validator, Tool::Adapter::server);
  } else {
    tool = from_shorthand(argument, flag == "--planner" ? planner : validator, context);
  }
  const bool is_built_in = flag == "--tool" && tool.folder.empty();
  tool.flag = is_built_in ? formatted("--{}", tool.role()) : flag;
  tool.argument = whole;
  return tool;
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

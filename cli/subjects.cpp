#include "cli/subjects.hpp"

#include "oracle/faults/faults.hpp"
#include "oracle/tools/tools.hpp"
#include "pddl/read/suggest.hpp"
#include "support/files.hpp"
#include "support/format.hpp"

namespace snapcheck::cli {
namespace {

using oracle::Tool;

/// A paper must be able to say which implementation it was. This hashes the user's files that its
/// command names, leaving out an interpreter.
std::optional<std::string> version_by_files(const Tool& tool) {
  std::vector<std::string> files = tool.command;
  if (!tool.function.empty())
    files = {tool.folder / tool.function.substr(0, tool.function.rfind(':'))};
  std::erase_if(files, [](const std::string& word) {
    std::error_code ignored;
    return !std::filesystem::is_regular_file(word, ignored);
  });
  if (files.empty()) return std::nullopt;
  std::uint64_t hash = mix_text(0, tool.function.substr(tool.function.rfind(':') + 1));
  for (const std::string& file : std::span(files).subspan(files.size() > 1 ? 1 : 0))
    hash = mix_text(hash, read_file(file));
  return formatted("files {:016x}", hash);
}

}  // namespace

void require_validators(std::span<const Tool> tools) {
  if (std::ranges::all_of(tools,
                          [](const Tool& tool) { return tool.kind == Tool::Kind::validator; }))
    return;
  throw UsageError(
      "a certificate is about validators; test a planner or a rewriter with snapcheck fuzz");
}

RunFlags with_subjects(RunFlags flags, std::span<const std::string> names) {
  if (names.size() > 2 || (names.size() == 2 && names[0] == names[1]))
    throw UsageError("give one subject, or two different ones");
  const std::vector<Tool> given = flags.tools.describe();
  const auto is_named = [](const Tool& tool, const std::string& name) {
    return tool.name == name || tool.argument == name;
  };
  for (const std::string& name : names) {
    if (std::ranges::any_of(given, [&](const Tool& tool) { return is_named(tool, name); }))
      continue;
    if (oracle::built_in_tool(name) == nullptr && !name.starts_with(oracle::fault_prefix)) {
      throw UsageError(
          formatted("the subject {} is not built in, so say how to run it, as in --oracle-python "
                    "{}=check.py:judge, or by --tool or --oracle",
                    quoted_name(name), name));
    }
    flags.tools.named["--oracle"].push_back(name);
  }
  for (const Tool& tool : given) {
    if (std::ranges::none_of(names, [&](const std::string& name) { return is_named(tool, name); }))
      throw UsageError(
          formatted("'{0}' is no subject; add --subject {0}, or leave it out", tool.name));
  }
  require_validators(flags.tools.describe());
  return flags;
}

void make_subjects(fuzz::RunSettings& settings) {
  fuzz::Definition& definition = settings.definition;
  if (definition.known_folders.empty()) {
    settings.known.clear();
    definition.known.clear();
  }
  for (Tool& tool : settings.tools) {
    tool.require_answers();
    if (tool.version == Tool{}.version)
      tool.version = version_by_files(tool).value_or(tool.version);
    definition.subjects.push_back(tool.reads_text() ? tool.name : tool.argument);
  }
}

}  // namespace snapcheck::cli

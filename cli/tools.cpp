#include <future>

#include "cli/arguments.hpp"
#include "cli/terminal.hpp"
#include "fuzz/report/reports.hpp"
#include "fuzz/triage/causes.hpp"
#include "support/format.hpp"

namespace snapcheck::cli {
namespace {

using oracle::Tool;

struct Arguments {
  std::optional<std::string> tool;
  std::optional<std::string> val;
};

Tool described(const std::string& name_or_file) {
  Tool tool = describe_tool("--tool", name_or_file, fuzz::file_context());
  tool.limits.stop = &stop_flag();
  return tool;
}

/// For a tool that is not installed, it adds the reason to `notes`.
std::vector<std::string> row_of(Tool tool, const Arguments& arguments, std::string& notes) {
  try {
    locate(tool, arguments.val);
  } catch (const std::invalid_argument& error) {
    notes += formatted("{}\n", error.what());
  }
  const bool is_installed = notes.empty();
  return {tool.name, std::string(enum_name(tool.kind)), is_installed ? "yes" : "no",
          is_installed ? tool.version : "", tool.description};
}

/// Returns whether all are installed.
bool list(const std::vector<Tool>& tools, const Arguments& arguments) {
  // Some take seconds to start.
  std::vector<std::string> notes(tools.size());
  std::vector<std::future<std::vector<std::string>>> rows;
  rows.reserve(tools.size());
  for (std::size_t i = 0; i < tools.size(); ++i)
    rows.push_back(std::async(std::launch::async, row_of, tools[i], arguments, std::ref(notes[i])));
  fuzz::Table table{"", {"tool", "kind", "installed", "version", "description"}};
  for (auto& row : rows) table.rows.push_back(row.get());
  std::string reasons;
  for (const std::string& note : notes) reasons += note;
  write_output(aligned(table) + (reasons.empty() ? "" : "\n") + reasons);
  return reasons.empty();
}

Exit run_tools(const Arguments& arguments) {
  if (!arguments.tool) {
    std::vector<Tool> tools;
    for (const EmbeddedFile& file : oracle::built_in_tools())
      tools.push_back(described(std::string(file.name)));
    list(tools, arguments);
  } else if (const EmbeddedFile* file = oracle::built_in_tool(*arguments.tool)) {
    write_output(file->text);
  } else if (!list({described(*arguments.tool)}, arguments)) {
    return Exit::negative;
  }
  return Exit::success;
}

}  // namespace

Command tools_command() {
  const auto a = std::make_shared<Arguments>();
  return {"snapcheck tools val > my-val.toml",
          {{"tool", "NAME|FILE",
            "A built-in tool, to print its file; or your own file, to check it", &a->tool},
           {"--val", "PATH", "VAL's Validate", &a->val}},
          [a] { return run_tools(*a); }};
}

}  // namespace snapcheck::cli

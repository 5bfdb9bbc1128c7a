#include "cli/auto_language.hpp"

#include "cli/terminal.hpp"
#include "fuzz/discover/discover.hpp"
#include "fuzz/report/reports.hpp"
#include "support/files.hpp"
#include "support/format.hpp"

namespace snapcheck::cli {
namespace {

constexpr std::size_t longest_reason = 110;

/// What is left out for one reason shares a line.
fuzz::Table table_of(const std::vector<fuzz::Unread>& unread) {
  fuzz::Table table{"", {"left out", "why"}};
  std::map<std::string, std::vector<std::string>> followers;
  for (const auto& [name, reason] : unread) {
    if (reason.starts_with("it needs ")) {
      followers[reason.substr(reason.rfind(' ') + 1)].push_back(name);
    } else {
      table.rows.push_back({name, reason.substr(0, longest_reason)});
    }
  }
  for (const auto& [needed, names] : followers)
    table.rows.push_back({"what needs " + needed, fuzz::listed(names)});
  return table;
}

void tell(const oracle::Tool& tool, const fuzz::Discovery& found, const std::string& file) {
  std::string text = formatted("{} reads: {}", tool.name, fuzz::listed(found.features));
  text +=
      found.forms > 0 ? formatted("; and {} of writing.\n", counted(found.forms, "form")) : ".\n";
  if (!found.unread.empty()) text += aligned(table_of(found.unread));
  if (!found.mistaken.empty())
    text += formatted("It gets these wrong, so they stay in: {}.\n", fuzz::listed(found.mistaken));
  if (const std::string& words = found.amendment.words_of_refusal; !words.empty())
    text += fuzz::aligned({"", {"It refuses a case by saying", words}});
  write_output(formatted("{}Its tool file is {}. Next time, give that as --tool.\n\n", text, file));
  flush_output();
}

}  // namespace

std::optional<std::vector<fuzz::GivenCase>> settle_language(fuzz::RunSettings& settings,
                                                            RunFlags flags,
                                                            const std::filesystem::path& out) {
  for (auto& [flag, arguments] : flags.tools.named) arguments.clear();
  std::vector<fuzz::GivenCase> cases;
  for (const oracle::Tool& tool : settings.tools) {
    if (!tool.reads_text()) {
      flags.tools.named[tool.flag].push_back(tool.argument);
      continue;
    }
    write_error(formatted("finding out what {} reads\n", tool.name));
    const fuzz::Discovery found = discover(tool, settings.definition, settings.jobs);
    if (found.reads_nothing) {
      write_output(formatted("{} answers none of the plainest cases:\n{}", tool.name,
                             aligned(table_of(found.unread))));
      return std::nullopt;
    }
    const std::string file = out / (tool.name + ".toml");
    replace_file(file, amended_file(tool, found.amendment));
    tell(tool, found, file);
    flags.tools.named["--tool"].push_back(file);
    append(cases, found.cases);
    // So `accept` learns on the same language, also if it is given the tool's first flag.
    for (const fuzz::Unread& each : found.unread) {
      if (settings.tools.size() == 1) flags.cases.without.push_back(each.name);
    }
  }
  settings = flags.settings("all");
  return cases;
}

}  // namespace snapcheck::cli

// The command lines that a report offers.

#include "fuzz/report/reports.hpp"
#include "oracle/tools/tools.hpp"
#include "support/format.hpp"

namespace snapcheck::fuzz {
namespace {

using Words = std::vector<std::string>;

std::string line_of(const Words& words) {
  std::string line = "snapcheck";
  for (const std::string& word : words) line += " " + oracle::shell_word(word);
  return line;
}

/// A user's paths are relative to where the run was started, so the command goes there first.
std::string from_start(const Results& results, const Words& words) {
  return formatted("(cd {} && {})",
                   oracle::shell_word(fs::relative(fs::current_path(), results.folder)),
                   line_of(words));
}

Words flags_for(const Finding& finding, const Definition& definition) {
  if (finding.oracle == oracle::engines_name) return {};
  Words flags{finding.oracle_flag, finding.oracle_argument};
  append(flags, definition.tool_flags);
  return flags;
}

}  // namespace

std::string replay_command(const Results& results, std::size_t finding) {
  const Finding& record = results.findings[finding];
  const Words flags = flags_for(record, results.summary.definition);
  const bool is_built_in = oracle::built_in_tool(record.oracle_argument) != nullptr ||
                           record.oracle_argument.starts_with(oracle::fault_prefix);
  const bool has_paths = !flags.empty() && (!is_built_in || contains(flags, "--val"));
  const std::string folder = results.summary.findings[finding].folder();
  Words words{"replay", has_paths ? (results.folder / folder).string() : folder};
  append(words, flags);
  return has_paths ? from_start(results, words) : line_of(words);
}

std::string accept_command(const Results& results) {
  const Summary& summary = results.summary;
  const Definition& definition = summary.definition;
  if (definition.tools.empty() || (summary.new_findings() == 0 && summary.fixed.empty())) return "";
  Words words{"accept", results.folder};
  const Words& folders = definition.known_folders;
  for (const std::string& folder : folders.empty() ? Words{"known"} : folders)
    append(words, Words{"--known", folder});
  append(words, definition.tools);
  append(words, definition.tool_flags);
  return from_start(results, words);
}

}  // namespace snapcheck::fuzz

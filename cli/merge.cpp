#include "fuzz/campaign/merge.hpp"

#include "cli/run_flags.hpp"
#include "fuzz/campaign/grouping.hpp"
#include "support/format.hpp"

namespace snapcheck::cli {
namespace {

struct Arguments {
  std::vector<std::string> folders;
  std::string out;
};

Exit run_merge(const Arguments& arguments) {
  const std::vector<std::filesystem::path> folders(arguments.folders.begin(),
                                                   arguments.folders.end());
  for (const std::filesystem::path& folder : folders) {
    std::error_code ignored;
    if (equivalent(folder, arguments.out, ignored)) {
      throw UsageError(formatted("--out would overwrite the shard in '{}'", folder.string()));
    }
  }
  fuzz::Merged merged = fuzz::merge_shards(folders);
  std::map<std::string, fuzz::Finding> findings;
  for (const auto& [cause, examples] : merged.examples) {
    fuzz::Finding& smallest = findings[cause] = fuzz::load_finding(examples.front());
    for (const auto& other : std::span(examples).subspan(1))
      add_similar(smallest, fuzz::load_finding(other));
  }

  const fuzz::OutFolder out(arguments.out);
  for (const fuzz::FindingRow& row : merged.summary.findings) {
    save_finding(findings.at(row.cause), out.path() / row.folder(), out.path() / ".partial");
  }
  if (merged.summary.is_grouped) group_findings(merged.summary, out.path());
  return conclude(merged.summary, out);
}

}  // namespace

Command merge_command() {
  const auto a = std::make_shared<Arguments>();
  return {"snapcheck merge shard-1 shard-2 --out results",
          {
              {"shards", "DIR", "The --out folder of each shard of a campaign or a certificate",
               &a->folders, true},
              {"--out", "DIR", "Where to write the joined results", &a->out, true},
          },
          [a] { return run_merge(*a); }};
}

}  // namespace snapcheck::cli

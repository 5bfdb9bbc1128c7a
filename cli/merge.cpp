#include "fuzz/campaign/merge.hpp"

#include "cli/run_flags.hpp"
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
  const fuzz::Merged merged = fuzz::merge_shards(folders);
  std::map<std::string, oracle::Finding> findings;
  for (const auto& [cause, folder] : merged.examples) {
    findings.emplace(cause, oracle::load_finding(folder));
  }

  const fuzz::OutFolder out(arguments.out);
  for (const auto& [cause, finding] : findings) {
    save_finding(finding, out.path() / "findings" / cause, out.path() / ".partial");
  }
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

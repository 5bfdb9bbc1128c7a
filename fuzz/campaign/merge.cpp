#include "fuzz/campaign/merge.hpp"

#include "fuzz/campaign/summary_file.hpp"
#include "support/format.hpp"

namespace snapcheck::fuzz {
namespace {

std::string_view difference_between(const Summary& a, const Summary& b) {
  const Definition& x = a.definition;
  const Definition& y = b.definition;
  if (x.kind != y.kind) return "kind of run";
  if (x.version != y.version || x.commit != y.commit) return "version of snapcheck";
  if (x.seed != y.seed) return "seed";
  if (x.cases != y.cases || x.oracle_cases != y.oracle_cases) return "number of cases";
  if (x.language != y.language || x.without != y.without) return "language";
  if (x.subjects != y.subjects) return "subjects";
  if (x.is_plain != y.is_plain) return "use of --plain";
  if (x.requires_verdict != y.requires_verdict) return "use of --require-verdict";
  if (x.tool_files != y.tool_files) return "tool files";
  if (x.planners != y.planners || x.claims != y.claims) return "planners";
  if (x.oracles != y.oracles || x.servers != y.servers ||
      !std::ranges::equal(a.tools, b.tools, {}, &ToolRow::version, &ToolRow::version)) {
    return "oracles";
  }
  if (x.given != y.given) return "cases of --from";
  if (x.baseline != y.baseline) return "baseline";
  if (x.known != y.known) return "known causes";
  return a.shard.count != b.shard.count ? "number of shards" : "";
}

}  // namespace

Merged merge_shards(std::span<const std::filesystem::path> folders) {
  const Summary first = load_summary(folders.front());
  Merged merged{{.definition = first.definition}, {}};
  std::map<Count, std::string> seen;
  for (const std::filesystem::path& folder : folders) {
    const Summary shard = load_summary(folder);
    const std::string name = folder.string();
    if (const std::string_view difference = difference_between(first, shard); !difference.empty()) {
      throw std::invalid_argument(
          formatted("'{}' and '{}' are not shards of one run: they differ in the {}",
                    folders.front().string(), name, difference));
    }
    if (const auto [entry, is_first] = seen.emplace(shard.shard.index, name); !is_first) {
      throw std::invalid_argument(formatted("shard {}/{} is repeated: '{}' and '{}'",
                                            shard.shard.index + 1, shard.shard.count, entry->second,
                                            name));
    }
    if (shard.interrupted && shard.definition.cases) {
      throw std::invalid_argument(
          formatted("the shard in '{}' was interrupted, so some of its cases are missing", name));
    }
    for (const ToolRow& oracle : shard.tools) {
      if (const auto reason = oracle.shortfall(); reason && oracle.offered() >= 10) {
        throw std::invalid_argument(
            formatted("the shard in '{}' compared too little: {}", name, *reason));
      }
    }
    for (const FindingRow& row : shard.findings) {
      const auto best = std::ranges::find(merged.summary.findings, row.cause, &FindingRow::cause);
      const bool is_smallest = best == merged.summary.findings.end() || row.bytes < best->bytes;
      auto& examples = merged.examples[row.cause];
      examples.insert(is_smallest ? examples.begin() : examples.end(), folder / row.folder());
    }
    add_counts(merged.summary, shard);
  }
  for (Count index = 0; index < first.shard.count; ++index) {
    if (!seen.contains(index)) {
      throw std::invalid_argument(
          formatted("shard {}/{} is missing", index + 1, first.shard.count));
    }
  }
  return merged;
}

}  // namespace snapcheck::fuzz

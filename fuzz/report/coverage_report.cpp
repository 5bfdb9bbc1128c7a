// What a tool has not been tried on.

#include "fuzz/report/reports.hpp"
#include "support/format.hpp"

namespace snapcheck::fuzz {
namespace {

std::string report_on(const ToolRow& tool) {
  const Coverage& coverage = tool.coverage;
  const Index count = count_of(coverage.names);
  std::string never;
  std::string covered;
  std::string apart;
  for (Index aim = 0; aim < count; ++aim) {
    const std::string& name = coverage.names[aim];
    if (coverage.cases[aim] == 0) {
      never += formatted("  {:3}  {}\n", aim + 1, name);
      continue;
    }
    covered += formatted("  {:3}  {}: {}\n", aim + 1, name, grouped(coverage.cases[aim]));
    std::string others;
    for (Index other = 0; other < count; ++other) {
      if (other != aim && coverage.cases[other] > 0 && !coverage.has_pair(aim, other))
        others += formatted(" {}", other + 1);
    }
    if (!others.empty()) apart += formatted("  {:3} {}\n", aim + 1, others);
  }
  return formatted(
      "{}\n\nNever:\n{}\nCovered, with the number of cases:\n{}\n"
      "Covered traits that never decided together, by their numbers. Some exclude each "
      "other.\n{}\n",
      coverage_line(tool), never, covered, apart);
}

}  // namespace

std::string coverage_line(const ToolRow& tool) {
  const Coverage& coverage = tool.coverage;
  return formatted("{} has judged {} of {} traits where they decide the verdict, and {} pairs.",
                   tool.name, coverage.aims_met(), coverage.names.size(),
                   grouped(coverage.pairs_met()));
}

std::string coverage_report(const Summary& summary) {
  std::string text;
  for (const ToolRow& tool : summary.tools) {
    if (!tool.coverage.names.empty()) text += report_on(tool);
  }
  return text;
}

}  // namespace snapcheck::fuzz

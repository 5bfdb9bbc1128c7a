#include "oracle/faults/faults.hpp"

#include "cli/arguments.hpp"
#include "cli/terminal.hpp"
#include "fuzz/certify/power.hpp"
#include "fuzz/report/reports.hpp"
#include "support/format.hpp"

namespace snapcheck::cli {
namespace {

using fuzz::Count;

constexpr Count cases_per_seed = 10'000;

struct Arguments {
  std::optional<std::string> seeds;
};

std::string shown(Count cases) {
  return cases > cases_per_seed ? "survived" : std::to_string(cases);
}

Exit run_faults(const Arguments& arguments) {
  const std::vector<oracle::Fault>& faults = oracle::planted_faults();
  const Count seeds = arguments.seeds ? count_from("--measure", *arguments.seeds, 1) : 0;
  std::vector<std::vector<Count>> needed(faults.size());
  for (Count seed = 1; seed <= seeds; ++seed) {
    const std::vector<fuzz::FaultRow> rows = fuzz::hunt_faults(seed, cases_per_seed);
    for (std::size_t i = 0; i < rows.size(); ++i) {
      needed[i].push_back(rows[i].caught_after.value_or(cases_per_seed + 1));
    }
  }

  fuzz::Table table{"", {"fault", "what it gets wrong"}};
  if (seeds > 0) table.heads.insert(table.heads.begin() + 1, {"median", "most"});
  bool has_survivor = false;
  for (std::size_t i = 0; i < faults.size(); ++i) {
    auto& cells = table.rows.emplace_back(
        std::vector{std::string(faults[i].name), std::string(faults[i].description)});
    if (seeds == 0) continue;
    std::vector<Count>& cases = needed[i];
    std::ranges::sort(cases);
    cells.insert(cells.begin() + 1,
                 {shown((cases[(seeds - 1) / 2] + cases[seeds / 2] + 1) / 2), shown(cases.back())});
    has_survivor = has_survivor || cases.back() > cases_per_seed;
  }
  write_output(aligned(table));
  return has_survivor ? Exit::negative : Exit::success;
}

}  // namespace

Command faults_command() {
  const auto a = std::make_shared<Arguments>();
  return {
      "snapcheck faults --measure 10",
      {{"--measure", "SEEDS",
        "Count the cases until each is caught, on seeds 1 to SEEDS, up to 10,000 each", &a->seeds}},
      [a] { return run_faults(*a); }};
}

}  // namespace snapcheck::cli

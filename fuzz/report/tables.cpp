// What the reports say, whatever their form.

#include "fuzz/report/reports.hpp"
#include "support/format.hpp"

namespace snapcheck::fuzz {
namespace {

/// Such as "Mix: valid 48.0%, duration 5.1%, goal 9.0%.".
std::string mix_line(const Summary& summary) {
  const auto verdicts = summary.mix.find("verdicts");
  const auto failures = summary.mix.find("failures");
  if (verdicts == summary.mix.end() || failures == summary.mix.end()) return {};
  const double total =
      static_cast<double>(verdicts->second.at("valid") + verdicts->second.at("invalid"));
  if (total == 0) return {};
  std::string line =
      formatted("valid {:.1f}%", 100 * static_cast<double>(verdicts->second.at("valid")) / total);
  for (const auto& [kind, count] : failures->second) {
    if (count > 0) {
      line += formatted(", {} {:.1f}%", kind, 100 * static_cast<double>(count) / total);
    }
  }
  return "Mix: " + line + ".";
}

Count in_mix(const Summary& summary, const char* group, const char* name) {
  const auto counts = summary.mix.find(group);
  return counts == summary.mix.end() ? 0 : count_in(counts->second, name);
}

/// What a certificate of the engines is worth.
std::vector<std::string> engine_lines(const Summary& summary) {
  std::vector<std::string> lines;
  if (const std::optional<double> bound = summary.upper_bound()) {
    lines.push_back(formatted(
        "With 95% confidence they disagree on fewer than {:.2g} of this generator's cases.",
        *bound));
    if (const Count discrete = in_mix(summary, "drawn", "discrete");
        discrete > 0 && discrete < summary.cases) {
      lines.push_back(formatted(
          "It drew {} from the whole language, for which alone the bound is {:.2g}, and the rest "
          "without PDDL+ and elementary functions.",
          grouped(summary.cases - discrete), bound_after(summary.cases - discrete)));
    }
  }
  if (const Count asked = summary.definition.cases.value_or(0);
      is_certified(summary) && asked > summary.cases) {
    lines.push_back(formatted("{} passed a limit of an engine, and could not be compared.",
                              counted(asked - summary.cases, "random case")));
  }
  if (const Counts& probes = summary.probes; !probes.empty()) {
    const auto count = [&](const char* name) { return grouped(count_in(probes, name)); };
    lines.push_back(formatted(
        "Besides, {} wide cases were compared, {} cases were read back from a style, and "
        "{} calculations were held against another library.",
        count("wide-cases"), grouped(in_mix(summary, "text", "read-back")), count("calculations")));
  }
  Count slowest = 0;
  for (const FaultRow& fault : summary.faults) {
    slowest = std::max(slowest, fault.caught_after.value_or(0));
  }
  lines.push_back(formatted("{} of {} planted faults were caught, the last after {} cases.",
                            summary.faults_caught(), summary.faults.size(), grouped(slowest)));
  return lines;
}

}  // namespace

std::string grouped(Count count) {
  std::string digits = std::to_string(count);
  for (std::size_t i = digits.size(); i > 3; i -= 3) digits.insert(i - 3, 1, ',');
  return digits;
}

std::string listed(const std::vector<std::string>& items, std::string_view separator) {
  std::string text;
  for (const std::string& item : items)
    text += formatted("{}{}", text.empty() ? "" : separator, item);
  return text;
}

std::string expectation_of(const Finding& finding) {
  return summary_of({finding.expected}) +
         (finding.expected_metric ? ", metric " + finding.expected_metric->str() : "");
}

std::vector<std::string> news_of(const Summary& summary) {
  std::vector<std::string> lines;
  const auto add = [&](const char* lead, const auto& rows, auto is_listed) {
    std::string causes;
    for (const auto& row : rows) {
      if (is_listed(row)) causes += (causes.empty() ? "" : ", ") + row.cause;
    }
    if (!causes.empty()) lines.push_back(formatted("{}: {}.", lead, causes));
  };
  const auto with_status = [](Status status) {
    return [=](const FindingRow& row) { return row.status == status; };
  };
  const auto in_state = [](const char* state) {
    return [=](const FixedRow& row) { return row.state == state; };
  };
  add("New", summary.findings, with_status(Status::is_new));
  add("Regressed", summary.findings, with_status(Status::regressed));
  add("Fixed", summary.fixed, in_state("fixed"));
  add("Partly fixed, so what is left of it may be new", summary.fixed, in_state("partly-fixed"));
  add("Changed into another mistake, and so no longer known", summary.fixed, in_state("changed"));
  return lines;
}

std::vector<std::string> overview_of(const Summary& summary) {
  std::vector<std::string> lines;
  std::string first = formatted("Seed {}", summary.definition.seed);
  if (summary.shard.count > 1) {
    first += formatted(", shard {}/{}", summary.shard.index + 1, summary.shard.count);
  }
  first += formatted(": {} random {}", grouped(summary.cases),
                     summary.is_for_planners() ? "problems" : "cases");
  if (summary.given_cases > 0) {
    first += formatted(" and {} given ones", grouped(summary.given_cases));
  }
  if (summary.is_certificate()) {
    first += formatted(" and {} exhaustive ones", grouped(summary.exhaustive_cases()));
  }
  lines.push_back(first + formatted(" in {:.1f} s{}.", summary.seconds,
                                    summary.interrupted ? ", interrupted" : ""));
  // A campaign on planners has only valid plans, and is not about the engines.
  if (summary.is_for_planners()) return lines;
  if (std::string mix = mix_line(summary); !mix.empty()) lines.push_back(std::move(mix));

  if (summary.upper_bound()) lines.emplace_back("The three engines agreed on every case.");
  for (const ToolRow& tool : summary.tools) {
    if (!tool.coverage.names.empty())
      lines.push_back(coverage_line(tool) + " coverage.txt has the rest.");
    if (const Count spared = tool.count("spared"); spared > 0) {
      lines.push_back(
          formatted("{} got {} cases without their known obstacles.", tool.name, grouped(spared)));
    }
    if (const Count dropped = tool.count("not-waited-for"); dropped > 0) {
      lines.push_back(formatted("{} was not waited for on {} cases that it is known to hang on.",
                                tool.name, grouped(dropped)));
    }
  }
  if (!summary.is_certificate()) return lines;
  append(lines, summary.has_subject() ? subject_lines(summary) : engine_lines(summary));
  lines.push_back(formatted("Digest {} (snapcheck {}, commit {}).", summary.digest.str(),
                            summary.definition.version, summary.definition.commit));
  lines.emplace_back("This is evidence from testing, not a proof.");
  return lines;
}

std::vector<Table> tables_of(const Summary& summary) {
  Table spaces{"Exhaustive spaces", {"space", "closed form", "size", "compared", "valid"}};
  for (const SpaceRow& row : summary.spaces) {
    spaces.rows.push_back(
        {row.name, row.formula, grouped(row.expected), grouped(row.cases), grouped(row.valid)});
  }
  Table oracles{"Oracles",
                {"oracle", "agreed", "disagreed", "crash", "no-verdict", "time-out", "left-out",
                 "unconfirmed", "asked-again"}};
  Table planners{"Planners", {"planner"}};
  planners.heads.insert(planners.heads.end(), oracle::planner_grades.begin(),
                        oracle::planner_grades.end());
  Table left_out{"Left out, since the oracle cannot read them", {"oracle", "feature", "cases"}};
  for (const ToolRow& row : summary.tools) {
    Table& table = row.is_planner ? planners : oracles;
    std::vector<std::string>& cells =
        table.rows.emplace_back(1, formatted("{} ({})", row.name, row.version));
    for (const std::string& answer : std::span(table.heads).subspan(1)) {
      cells.push_back(grouped(row.count(answer)));
    }
    for (const auto& [feature, count] : row.left_out) {
      left_out.rows.push_back({row.name, feature, grouped(count)});
    }
  }
  Table findings{"Findings", {"cause", "status", "cases", "steps", "bytes"}};
  Table refusals{planners.rows.empty() ? "Refusals of well-formed cases"
                                       : "Problems that were refused or given up",
                 {"smallest example", "cases", "its message"}};
  Table untold{"Mistakes that cannot be told from known ones", {"smallest example", "cases"}};
  for (const FindingRow& row : summary.findings) {
    if (!row.message.empty() || row.status == Status::declined) {
      refusals.rows.push_back({row.folder(), grouped(row.count), row.message});
    }
    if (row.status == Status::untold) untold.rows.push_back({row.folder(), grouped(row.count)});
    if (row.status >= Status::untold) continue;
    std::string status(name_of(row.status));
    if (row.fails()) std::ranges::transform(status, status.begin(), ::toupper);
    findings.rows.push_back(
        {row.cause, status, grouped(row.count), grouped(row.steps), grouped(row.bytes)});
  }
  std::vector<Table> tables{findings, summary.has_subject() ? graded_table(summary) : spaces,
                            oracles,  planners,
                            left_out, untold,
                            refusals};
  std::erase_if(tables, [](const Table& table) { return table.rows.empty(); });
  return tables;
}

}  // namespace snapcheck::fuzz

#include "fuzz/report/reports.hpp"
#include "html/markup.hpp"
#include "support/format.hpp"

namespace snapcheck::fuzz {
namespace {

using html::escaped;

std::string markdown_text(std::string_view text) {
  std::string safe;
  for (const char c : escaped(text)) {
    if (contains(std::string_view("\\`*_[]|~"), c)) safe += '\\';
    safe += c == '\n' ? ' ' : c;
  }
  return safe;
}

std::string test_case(std::string_view group, std::string_view name,
                      std::string_view content = "") {
  return formatted("    <testcase classname=\"snapcheck.{}\" name=\"{}\">{}</testcase>\n", group,
                   escaped(name), content);
}

}  // namespace

std::string aligned(const Table& table) {
  std::vector<std::vector<std::string>> lines{table.heads};
  append(lines, table.rows);
  // An oracle's words must not drive the terminal.
  for (auto& cells : lines) {
    for (std::string& cell : cells)
      std::ranges::replace_if(cell, [](unsigned char c) { return c < ' '; }, ' ');
  }
  std::vector<std::size_t> widths(table.heads.size());
  for (const auto& cells : lines) {
    for (std::size_t i = 0; i < cells.size(); ++i) widths[i] = std::max(widths[i], cells[i].size());
  }
  std::string text;
  for (const auto& cells : lines) {
    for (std::size_t i = 0; i < cells.size(); ++i) {
      text += formatted("  {:{}}", cells[i], i + 1 < cells.size() ? widths[i] : 1);
    }
    text += '\n';
  }
  return text;
}

std::string text_report(const Summary& summary) {
  std::string text;
  for (const std::string& line : news_of(summary)) text += line + "\n";
  for (const std::string& line : overview_of(summary)) text += line + "\n";
  for (const Table& table : tables_of(summary)) text += "\n" + table.title + "\n" + aligned(table);
  return text;
}

std::string markdown_report(const Summary& summary) {
  const Conclusion conclusion = conclusion_of(summary);
  std::string text = formatted("## snapcheck: {}\n\n", markdown_text(conclusion.headline));
  for (const std::string& line : news_of(summary)) text += "- **" + markdown_text(line) + "**\n";
  for (const std::string& reason : conclusion.reasons) {
    text += "- **" + markdown_text(reason) + "**\n";
  }
  for (const std::string& line : overview_of(summary)) text += "- " + markdown_text(line) + "\n";
  if (const std::string citation = citation_of(summary); !citation.empty())
    text += "\n### To cite it\n\n> " + markdown_text(citation) + "\n";
  const auto add_row = [&](const std::vector<std::string>& cells) {
    for (const std::string& cell : cells) text += "| " + markdown_text(cell) + " ";
    text += "|\n";
  };
  for (const Table& table : tables_of(summary)) {
    text += "\n### " + table.title + "\n\n";
    add_row(table.heads);
    add_row(std::vector<std::string>(table.heads.size(), "---"));
    std::ranges::for_each(table.rows, add_row);
  }
  return text + "\n";
}

std::string junit_report(const Results& results) {
  const auto& [summary, findings, folder] = results;
  Conclusion conclusion = conclusion_of(summary);
  if (summary.interrupted) conclusion.headline = "The run was interrupted";
  std::string reasons;
  for (const std::string& reason : conclusion.reasons) reasons += escaped(reason) + "\n";
  // A new finding fails on its own; this one stands for everything else.
  const bool has_failed =
      summary.interrupted || conclusion.status == Conclusion::Status::too_little ||
      (summary.is_certificate() && conclusion.status == Conclusion::Status::failed);
  std::string cases = test_case(
      "run", summary.is_certificate() ? "certificate" : "enough was compared",
      has_failed
          ? formatted("<failure message=\"{}\">{}</failure>", escaped(conclusion.headline), reasons)
          : "");
  for (std::size_t i = 0; i < findings.size(); ++i) {
    const FindingRow& row = summary.findings[i];
    const oracle::CaseText text = text_of(findings[i]);
    const auto& planning = findings[i].planning;
    const std::string message =
        planning ? formatted("{}: {}", row.oracle, planning->reason)
                 : formatted("snapcheck: {}; {}: {}", expectation_of(findings[i]), row.oracle,
                             describe(findings[i].answer));
    const std::string body = escaped(
        formatted("{}\n{}{}{}", replay_command(results, i), text.domain, text.problem, text.plan));
    cases += test_case(
        "findings", row.cause,
        row.fails() ? formatted("<failure message=\"{}\">{}</failure>", escaped(message), body)
                    : formatted("<system-out>{}, {}</system-out>",
                                row.status == Status::known ? "known cause" : name_of(row.status),
                                counted(row.count, "case")));
  }
  for (const FixedRow& row : summary.fixed)
    cases += test_case("fixed", row.cause, "<system-out>" + escaped(row.state) + "</system-out>");
  return formatted(R"(<?xml version="1.0" encoding="UTF-8"?>
<testsuites>
  <testsuite name="snapcheck" tests="{}" failures="{}" errors="0" time="{:.3f}">
{}  </testsuite>
</testsuites>
)",
                   findings.size() + summary.fixed.size() + 1,
                   summary.new_findings() + (has_failed ? 1 : 0), summary.seconds, cases);
}

}  // namespace snapcheck::fuzz

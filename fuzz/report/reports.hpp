#pragma once

// This folder gives a run's result to people and to CI. tables.cpp says what is reported, and the
// other files lay that out as text, Markdown, JUnit's XML, or the page of report.html.

#include "fuzz/campaign/summary.hpp"
#include "fuzz/finding/finding.hpp"

namespace snapcheck::fuzz {

/// A part of a summary, as text that each form lays out in its own way.
struct Table {
  std::string title;
  std::vector<std::string> heads;
  std::vector<std::vector<std::string>> rows{};
};

/// The findings, the oracles and the spaces, for those that there are.
std::vector<Table> tables_of(const Summary& summary);

/// What is new, what has regressed and what is fixed. Each report opens with these lines.
std::vector<std::string> news_of(const Summary& summary);

/// The run in a few sentences.
std::vector<std::string> overview_of(const Summary& summary);

// Of a subject's certificate. The first two are empty unless it is certified.

std::string claim_of(const Summary& summary);
/// The claim, with what another needs to check it.
std::string citation_of(const Summary& summary);
std::vector<std::string> subject_lines(const Summary& summary);
/// Its spaces, with those of all sizes in one row.
Table graded_table(const Summary& summary);

/// How many traits a validator has been tried on, as a sentence.
std::string coverage_line(const ToolRow& tool);

/// 1234567 as "1,234,567".
std::string grouped(Count count);

std::string listed(const std::vector<std::string>& items, std::string_view separator = ", ");

/// Such as "valid, metric 3".
std::string expectation_of(const Finding& finding);

/// A run's results on disk.
struct Results {
  const Summary& summary;
  std::span<const Finding> findings;  ///< In the order of the summary's.
  fs::path folder;
};

// These command lines work in the folder of the results.

std::string replay_command(const Results& results, std::size_t finding);
/// Empty if the run has nothing to accept.
std::string accept_command(const Results& results);

/// The table without its title, in columns for a terminal.
std::string aligned(const Table& table);

/// For a terminal. It leaves out the conclusion.
std::string text_report(const Summary& summary);
std::string markdown_report(const Summary& summary);
std::string html_report(const Results& results);
/// Which traits and pairs each validator has been tried on, and which never. Empty without one.
std::string coverage_report(const Summary& summary);
std::string junit_report(const Results& results);

}  // namespace snapcheck::fuzz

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

/// The run in a few sentences.
std::vector<std::string> overview_of(const Summary& summary);

/// 1234567 as "1,234,567".
std::string grouped(Count count);

/// Such as "valid, metric 3".
std::string expectation_of(const Finding& finding);

/// A command line that replays the finding in this folder.
std::string replay_command(const Finding& finding, const std::filesystem::path& folder);

/// The table without its title, in columns for a terminal.
std::string aligned(const Table& table);

/// For a terminal. It leaves out the conclusion.
std::string text_report(const Summary& summary);
std::string markdown_report(const Summary& summary);
/// `findings` are in the order of the summary's.
std::string html_report(const Summary& summary, std::span<const Finding> findings);
std::string junit_report(const Summary& summary, std::span<const Finding> findings);

}  // namespace snapcheck::fuzz

#pragma once

// The files that a tool is given, and what is made of its output.

#include "oracle/run/child.hpp"
#include "oracle/run/tool.hpp"

namespace snapcheck::oracle {

/// Puts the value in the place of each `{name}`.
void fill_in(std::string& text, std::string_view name, std::string_view value);

/// The words with the files in this folder in the place of `{domain}`, `{problem}` and `{plan}`,
/// and of a rewriter's `{new_domain}` and so on.
std::vector<std::string> with_files(std::vector<std::string> words, const fs::path& folder);

/// A planner finds nothing in the folder but the domain and the problem.
void lay_out(const Tool& tool, const CaseText& text, const fs::path& folder);

/// What a run on the task's files in this folder, or a server's reply, comes to.
Answer answer_of(const Tool& tool, Exchange run, const Task& task, const fs::path& folder);

/// The answer in a line that begins with a word of the protocol, as a server's reply does.
std::optional<Answer> reply_in(const std::string& line, Tool::Kind kind);

/// The last match of a regular expression, or that of its first group if it has one. Throws
/// std::invalid_argument if it is none.
std::optional<std::string> last_match(const std::string& pattern, const std::string& text);

}  // namespace snapcheck::oracle

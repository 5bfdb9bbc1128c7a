#pragma once

// A rewriter is a parser with a printer, or a compiler. It reads a task and writes it again, and
// may write the plan too, if the names of actions change. Its answer is the engines' verdict on
// what it wrote. So from here on it is treated as a validator.

#include "oracle/case/case_folder.hpp"
#include "oracle/run/answer.hpp"

namespace snapcheck::oracle {

/// Where a rewriter writes its version of a file.
inline std::string rewritten_name(const CaseFile& file) { return "new-" + std::string(file.name); }

/// Judges the files in the folder, with the rewritten ones in the place of those that were given.
/// The answer's output is the text of the former.
Answer judge_rewritten(const Task& original, const fs::path& folder);

}  // namespace snapcheck::oracle

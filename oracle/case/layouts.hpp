#pragma once

// Benchmarks and planners keep their files in many ways: `domain.pddl` beside `p01.pddl` and
// `p01.pddl.soln`; a `p01-domain.pddl` for each problem; `domains/`, `instances/` and `plans/` side
// by side. So a domain or a problem is known by its text, and files are paired by where they stand
// and by their names.

#include "oracle/case/case_folder.hpp"

namespace snapcheck::oracle {

/// The files of a problem, with one of its plans if it has any.
struct CasePaths {
  std::optional<fs::path> domain;
  fs::path problem;
  std::optional<fs::path> plan{};
};

struct Layout {
  std::vector<fs::path> case_folders;
  std::vector<CasePaths> others;
};

/// Such as `sas_plan`, `p01.pddl.soln` or `plan_p01_1.SOL`.
bool is_named_like_a_plan(const fs::path& path);

/// All that is in or below the folder, sorted. A domain may also stand just above it. Hidden files
/// and folders are passed over. Throws FileError if it is no folder.
Layout layout_of(const fs::path& folder);

}  // namespace snapcheck::oracle

#pragma once

// This folder is about cases. A case is a task with a plan, and on disk a folder with domain.pddl,
// problem.pddl and plan.txt. features.hpp names the parts of PDDL that a case uses. language.hpp
// adds what a planner must be able to do, and fairness.hpp which plans it can be expected to find.
// levels.hpp has the languages that users ask for by name, and sequence.hpp plans without times.

#include <array>
#include <filesystem>

#include "pddl/read.hpp"

namespace snapcheck::oracle {

namespace fs = std::filesystem;

struct CaseText {
  std::string domain;
  std::string problem;
  std::string plan;

  bool operator==(const CaseText&) const = default;
  std::size_t size() const { return domain.size() + problem.size() + plan.size(); }
};

/// One of the three files of a case.
struct CaseFile {
  std::string_view role;
  std::string_view name;
  std::string CaseText::* text;
};

inline constexpr std::array<CaseFile, 3> case_files{
    {{"domain", "domain.pddl", &CaseText::domain},
     {"problem", "problem.pddl", &CaseText::problem},
     {"plan", "plan.txt", &CaseText::plan}}};

CaseText print_case(const Case& example);
/// Nothing, and an error among the diagnostics, also for a case past the limit on expansion.
std::optional<Case> read_case(Input domain, Input problem, Input plan, Diagnostics& diagnostics,
                              Cycles cycles = Cycles::refused);
std::optional<Case> read_case(CaseText text, Diagnostics& diagnostics,
                              Cycles cycles = Cycles::refused);
std::optional<Case> read_case(CaseText text);

/// The rules of a finding need not be stratified.
std::optional<Case> load_case(const fs::path& folder, Diagnostics& diagnostics);
/// Throws FileError with the errors if it cannot be read.
Case load_case(const fs::path& folder);
/// Throws that error, for a case that gave these diagnostics.
[[noreturn]] void refuse_case(const fs::path& folder, const Diagnostics& diagnostics);
/// The bytes of its files. Throws FileError.
CaseText load_text(const fs::path& folder);
/// Creates the folder if need be.
void save_case(const CaseText& text, const fs::path& folder);

/// The folder itself if it is a case, else all the cases below it, sorted. Hidden folders are
/// passed over. Throws FileError if it is no folder.
std::vector<fs::path> find_cases(const fs::path& folder);

}  // namespace snapcheck::oracle

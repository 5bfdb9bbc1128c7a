#pragma once

// What the commands that question oracles, and those that make long runs, have in common.

#include "cli/command.hpp"
#include "fuzz/campaign/run.hpp"
#include "fuzz/report/out_folder.hpp"

namespace snapcheck::cli {

inline constexpr const char* languages = "paper|full|all";
inline constexpr const char* languages_help =
    "The paper's fragment; discrete PDDL 2.1, the default; or all that snapcheck reads";

/// Nothing if it is none, or too long.
std::optional<Rational> number_from(std::string_view text);
/// A whole number such as 20000 or 1e6, of at least `least`.
fuzz::Count count_from(std::string_view flag, const std::string& text, fuzz::Count least = 0);
/// Such as 90, 90s, 1.5m, 2h or 250ms.
fuzz::Seconds seconds_from(std::string_view flag, const std::string& text);

/// Set by Ctrl-C, SIGTERM and SIGHUP from the first call on.
std::atomic<bool>& stop_flag();

/// The cases in or below a folder. Throws FileError if there is none.
std::vector<std::filesystem::path> cases_in(const std::string& folder);

/// Whether an argument of --oracle names one of snapcheck's own oracles, and not a command.
bool is_built_in(std::string_view argument);

struct OracleFlags {
  std::vector<std::string> oracles;
  std::vector<std::string> servers;
  std::optional<std::string> val;
  std::string time_limit = "10s";
  std::string memory_limit = "2G";
  std::vector<std::string> known;

  void add_to(std::vector<Flag>& flags);
  bool has_any() const { return !oracles.empty() || !servers.empty(); }
  oracle::Setup setup() const;
  oracle::Oracle find(const std::string& argument) const;
  std::vector<oracle::Oracle> find_all() const;
  /// The program's own are not loaded for a run that has nothing to hold them against.
  std::vector<oracle::Finding> known_causes(bool has_planners = false) const;
};

/// Which cases to generate, and how to write them.
struct CaseFlags {
  std::vector<std::string> without;
  bool plain = false;

  void add_to(std::vector<Flag>& flags);
  void note_in(fuzz::Definition& definition) const;
};

struct RunFlags {
  OracleFlags oracle;
  CaseFlags cases;
  bool require_verdict = false;
  std::string seed = "1";
  std::optional<std::string> jobs;
  std::optional<std::string> shard;
  std::optional<std::string> out;

  void add_to(std::vector<Flag>& flags);
  /// Those for planners are completed by PlannerFlags, which takes more names for --without.
  fuzz::RunSettings settings(bool is_for_planners = false) const;
};

/// Makes a run, with a progress line meanwhile, and then concludes.
Exit conduct(fuzz::RunSettings& settings, const std::optional<std::string>& out,
             const std::function<fuzz::Summary()>& run);

/// Writes the results, prints the summary, and gives the exit status.
Exit conclude(const fuzz::Summary& summary, const fuzz::OutFolder& out);

/// The commit that the program was built from, or "unknown".
const char* built_from();

}  // namespace snapcheck::cli

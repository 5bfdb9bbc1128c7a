#pragma once

// What the commands that make long runs have in common.

#include "cli/arguments.hpp"
#include "cli/tool_flags.hpp"
#include "fuzz/campaign/run.hpp"
#include "fuzz/report/out_folder.hpp"

namespace snapcheck::cli {

struct LanguageFlags {
  std::optional<std::string> level;
  std::optional<std::string> requirements;

  /// `levels` are the names that --language takes, as "a|b|c".
  void add_to(std::vector<Flag>& flags, const char* levels, const char* help);
  /// As a Definition has it, if either flag was given.
  std::optional<std::string> chosen(const char* levels) const;
};

inline constexpr const char* named_levels = "strips|adl|numeric|temporal|paper|full|all";
inline constexpr const char* levels_and_auto = "strips|adl|numeric|temporal|paper|full|all|auto";
inline constexpr const char* help_for_levels =
    "How much of PDDL; by default full, which is discrete PDDL 2.1 with timed literals";

/// Which cases to generate, and how to write them.
struct CaseFlags {
  std::vector<std::string> without;
  bool plain = false;

  void add_to(std::vector<Flag>& flags);
  void note_in(fuzz::Definition& definition) const;
};

struct RunFlags {
  ToolFlags tools;
  CaseFlags cases;
  bool require_verdict = false;
  std::string seed = "1";
  std::optional<std::string> jobs;
  std::optional<std::string> shard;
  std::optional<std::string> out;

  void add_to(std::vector<Flag>& flags);
  /// With the tools found, and ready to open. Without a language it takes the default one.
  fuzz::RunSettings settings(const std::optional<std::string>& language) const;
};

/// The threads of --jobs, or one for each core.
unsigned jobs_from(const std::optional<std::string>& flag);

/// 0/N is the same shard as N/N, so that job arrays may count from 0 or from 1.
fuzz::Shard shard_from(const std::string& text);

/// Makes a run, with a progress line meanwhile.
fuzz::Summary with_progress(fuzz::RunSettings& settings, const fuzz::OutFolder& out,
                            const std::function<fuzz::Summary()>& run);
/// The same, and then it concludes.
Exit conduct(fuzz::RunSettings& settings, const fuzz::OutFolder& out,
             const std::function<fuzz::Summary()>& run);

/// Writes the results, prints the summary, and gives the exit status.
Exit conclude(const fuzz::Summary& summary, const fuzz::OutFolder& out);

/// The commit that the program was built from, or "unknown".
const char* built_from();

}  // namespace snapcheck::cli

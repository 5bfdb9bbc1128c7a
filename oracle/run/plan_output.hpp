#pragma once

#include <filesystem>
#include <optional>

namespace snapcheck::oracle {

/// What a planner has left that may be a plan.
struct PlanOutput {
  std::string file{};                    ///< The text of its plan file, if it wrote one.
  std::optional<std::string> claimed{};  ///< That or its log, unless it only says there is no plan.
};

/// Without a file's name, the plan is looked for in the log, and then in any file that is named
/// like one. Throws LimitExceeded.
PlanOutput plan_output(const std::string& file, const std::filesystem::path& folder,
                       const std::string& log);

/// Cuts the folders from absolute paths, so that a finding is the same on any machine.
std::string without_folders(std::string_view output);

}  // namespace snapcheck::oracle

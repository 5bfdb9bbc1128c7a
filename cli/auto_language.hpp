#pragma once

#include "cli/run_flags.hpp"
#include "fuzz/campaign/campaign.hpp"

namespace snapcheck::cli {

/// Finds out what each tool reads, says so, and writes its tool file into `out`. The settings then
/// have those files in the place of the tools. Returns the tiny cases that the campaign is to
/// compare, or nothing if a tool reads none at all.
std::optional<std::vector<fuzz::GivenCase>> settle_language(fuzz::RunSettings& settings,
                                                            RunFlags flags,
                                                            const std::filesystem::path& out);

}  // namespace snapcheck::cli

#pragma once

#include <filesystem>

#include "fuzz/campaign/summary.hpp"

namespace snapcheck::fuzz {

/// One fault shows in many shapes. This joins the new findings of a finished run that are likely to
/// have one cause, in the summary and in its folder: the smallest stays, and the others move into
/// it.
void group_findings(Summary& summary, const std::filesystem::path& out);

}  // namespace snapcheck::fuzz

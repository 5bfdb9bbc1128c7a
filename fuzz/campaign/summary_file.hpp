#pragma once

// summary.json and certificate.json. docs/commands.md describes their format.

#include <filesystem>

#include "fuzz/campaign/summary.hpp"

namespace snapcheck::fuzz {

inline constexpr const char* summary_name = "summary.json";
inline constexpr const char* certificate_name = "certificate.json";

std::string summary_json(const Summary& summary);

/// Reads whichever of the two the folder has, or the file itself. Throws FileError.
Summary load_summary(const std::filesystem::path& folder);

}  // namespace snapcheck::fuzz

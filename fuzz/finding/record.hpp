#pragma once

// A finding's finding.json, whose format docs/findings.md describes.

#include "fuzz/finding/finding.hpp"

namespace snapcheck::fuzz {

std::string record_text(const Finding& finding);
/// All but the case and the other files. Throws FileError.
Finding read_record(const fs::path& path);

}  // namespace snapcheck::fuzz

#pragma once

#include "oracle/run/tool.hpp"

namespace snapcheck::oracle {

/// VAL's Validate: at the path given, at that of SNAPCHECK_VAL, in the build's virtual environment,
/// or on PATH. Throws std::invalid_argument if it is missing.
fs::path find_val(const std::optional<std::string>& path, const Limits& limits);

/// VAL prints no version. Its package has one, and any other build is told by its size.
std::string val_version(const fs::path& program);

/// The plans of a run come last on its command line.
Runner open_val(const Tool& tool);

}  // namespace snapcheck::oracle

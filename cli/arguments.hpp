#pragma once

// Arguments that several of the fuzzing commands take.

#include <atomic>
#include <cstdint>
#include <filesystem>

#include "cli/command.hpp"

namespace snapcheck::cli {

/// A whole number such as 20000 or 1e6, of at least `least`.
std::uint64_t count_from(std::string_view flag, const std::string& text, std::uint64_t least = 0);

/// The cases in or below a folder. Throws FileError if there is none.
std::vector<std::filesystem::path> cases_in(const std::string& folder);

/// Set by Ctrl-C, SIGTERM and SIGHUP from the first call on.
std::atomic<bool>& stop_flag();

}  // namespace snapcheck::cli

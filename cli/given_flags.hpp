#pragma once

#include "cli/command.hpp"
#include "fuzz/campaign/campaign.hpp"

namespace snapcheck::cli {

/// The user's own cases, and how much of a run is made from them.
struct GivenFlags {
  std::vector<std::string> folders;
  std::optional<std::string> mutations;

  void add_to(std::vector<Flag>& flags, const char* help);

  /// What cannot be used is left out with a warning, and counted. Throws FileError for a folder
  /// without any problem, and for a case folder with an error.
  fuzz::Given load(fuzz::Count& left_out) const;
};

/// For a Definition: it is empty without cases.
std::string fingerprint_of(const fuzz::Given& given);

}  // namespace snapcheck::cli

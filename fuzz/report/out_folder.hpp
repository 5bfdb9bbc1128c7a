#pragma once

#include <filesystem>

#include "fuzz/campaign/summary.hpp"
#include "support/descriptor.hpp"

namespace snapcheck::fuzz {

/// The folder that a run writes to, which no other run can use meanwhile.
class OutFolder {
 public:
  /// Without a path it makes a new folder under snapcheck-out. Throws FileError if the folder holds
  /// an earlier run's findings or certificate. Other results there are removed, so that none can
  /// pass for this run's.
  explicit OutFolder(const std::optional<std::string>& path);

  const std::filesystem::path& path() const { return path_; }

  /// Writes the reports, and last the JSON file. The findings must be there already.
  void write_results(const Summary& summary) const;

 private:
  std::filesystem::path path_;
  Descriptor lock_;
};

}  // namespace snapcheck::fuzz

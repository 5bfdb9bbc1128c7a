#pragma once

#include <filesystem>
#include <span>

#include "fuzz/campaign/summary.hpp"

namespace snapcheck::fuzz {

/// The shards in these folders as one run. Throws std::invalid_argument if one is missing,
/// repeated, cut short, or part of another run.
struct Merged {
  Summary summary;
  /// For each cause, its folder in each shard that has it, the smallest first.
  std::map<std::string, std::vector<std::filesystem::path>> examples;
};
Merged merge_shards(std::span<const std::filesystem::path> folders);

}  // namespace snapcheck::fuzz

#pragma once

#include "fuzz/learn/study.hpp"

namespace snapcheck::fuzz {

/// An example that a study starts from.
struct Seed {
  Finding example;
  /// The known finding that it belongs to, by its place among the standings; else it is new.
  std::optional<std::size_t> owner{};
  bool is_wanted = true;  ///< If not, it only helps to tell the others from its own bug.
  std::string source{};   ///< The cause of the new finding that it belongs to.
};

/// What is to be one finding.
struct Bug {
  std::vector<const Lesson*> lessons;
  std::vector<std::size_t> owners;  ///< The known findings that it takes in.
};

/// Joins lessons that are akin, or that have seeds of one known finding. A lesson also joins a
/// known rule that it is akin to. Lessons whose clause says nothing are left out.
std::vector<Bug> bugs_in(const Lessons& lessons, std::span<const Seed> seeds,
                         std::span<const Standing> known, const oracle::Tool& tool);

/// The finding for a bug, with its rule and a few examples of each clause. It has the name and the
/// folder of its first owner, if it has one. Throws Interrupted.
Finding finding_for(const Bug& bug, std::span<const Seed> seeds, std::span<const Standing> known,
                    const oracle::Tool& tool);

}  // namespace snapcheck::fuzz

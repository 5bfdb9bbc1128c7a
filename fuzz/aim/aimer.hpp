#pragma once

// This folder steers the generator to coincidences, and keeps count of those that a tool has met.
// An aim is a trait of a run (fuzz/traits). It counts only in a case where it decides the verdict
// (deciding.hpp), and Coverage counts such cases for each aim and each pair of aims.
//
// A seed's first problems are drawn freely, and are its census. After those, the aims take turns
// in a share of the problems. Such a problem is drawn several times, with the features that its aim
// and a second one had in the census, and the one is kept that adds most to the census. Nothing
// else is remembered, so a case depends on the seed and its number alone.

#include <mutex>

#include "fuzz/aim/coverage.hpp"
#include "fuzz/generate/generator.hpp"

namespace snapcheck::fuzz {

/// It pays where a tool takes longer to judge a case than the generator to draw several. Threads
/// may share it.
class Aimer {
 public:
  Aimer(std::uint64_t seed, Recipe recipe) : seed_(seed), recipe_(std::move(recipe)) {}

  /// Whether the problem of that number is aimed, or left to generate().
  static bool takes(std::uint64_t number);
  Family family(std::uint64_t number) const;

 private:
  struct Census {
    Coverage all;
    Coverage invalid;             ///< Few of an invalid plan's traits decide, so these are rarer.
    std::vector<Features> needs;  ///< For each aim, those that all its cases had.
  };

  const Census& census() const;
  /// How much a case in which these aims decide adds to the census.
  std::uint64_t worth_of(std::span<const Index> deciding, bool is_valid) const;

  std::uint64_t seed_;
  Recipe recipe_;
  mutable std::once_flag has_census_;
  mutable Census census_;
};

}  // namespace snapcheck::fuzz

#pragma once

#include <span>
#include <string>
#include <vector>

#include "support/basics.hpp"

namespace snapcheck::fuzz {

/// In how many cases each aim has decided the verdict, and which pairs have in one case. It holds
/// the names, since a stored one may be of a version with other aims.
struct Coverage {
  std::vector<std::string> names{};  ///< Sorted. None until the first case is added.
  std::vector<std::uint64_t> cases{};
  /// For each aim, whether it has been met with each earlier one.
  std::vector<std::vector<bool>> pairs{};

  /// A case in which those of aims() decide. They must be in their order.
  void add(std::span<const Index> deciding);
  /// Throws std::invalid_argument if it is of other aims.
  void add(const Coverage& other);

  std::uint64_t cases_of(Index aim) const { return cases.empty() ? 0 : cases[aim]; }
  bool has_pair(Index a, Index b) const {
    return !pairs.empty() && a != b && pairs[std::max(a, b)][std::min(a, b)];
  }
  std::size_t aims_met() const;
  std::size_t pairs_met() const;
};

}  // namespace snapcheck::fuzz

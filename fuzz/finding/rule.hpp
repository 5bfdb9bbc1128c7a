#pragma once

#include "fuzz/traits/traits.hpp"

namespace snapcheck::fuzz {

/// A rule says which mistakes a cause may account for: those that fit one of its clauses.
struct Clause {
  /// Classes of mistake (oracle::class_of), or the beginnings of their names. One must fit.
  std::vector<std::string> mistakes{};
  Traits traits{};                  ///< The case has all of these.
  std::vector<std::string> says{};  ///< The tool's message has all of these words.
  std::string fault{};  ///< If there is one, this planted fault gives the same wrong verdict.

  bool says_nothing() const { return traits.empty() && says.empty() && fault.empty(); }
  bool operator==(const Clause&) const = default;
};

/// Such as "It gives a wrong answer where: has `or`; and steps >= 2."
std::string in_words(const Clause& clause);

}  // namespace snapcheck::fuzz

#pragma once

// The spaces that a subject gets. It gives only a verdict, and may be slow. So they have goals, and
// are graded by the size of their cases: the number of steps, and of parts that they and the task
// have. Of the cases that differ only in which step or which atom is which, just one is there.

#include "fuzz/campaign/summary.hpp"
#include "fuzz/certify/shapes.hpp"
#include "oracle/case/language.hpp"

namespace snapcheck::fuzz {

/// All cases of one theme, shape and size.
struct GradedSpace {
  const Theme* theme;
  std::string shape;
  Index size;
  std::vector<SmallCase> cases{};

  SpaceRow row() const;
  /// Nothing if the language bars it, as it may even where it has each of its parts.
  std::optional<Case> case_at(Count number, const oracle::Language& barred) const;
};

/// The spaces of a theme and a shape, from the smallest up to `most` cases in all. They have no
/// part and no timing that is barred.
std::vector<GradedSpace> spaces_of(const Theme& theme, const Shape& shape,
                                   const oracle::Language& barred, Count most);

/// All that a certificate has, by size. Even a quick one has this many cases, if the language does.
inline constexpr Count least_exhaustive_cases = 20'000;
std::vector<GradedSpace> graded_spaces(const oracle::Language& barred, bool is_quick);

/// Its parts, in words.
std::string describe(const Theme& theme);

}  // namespace snapcheck::fuzz

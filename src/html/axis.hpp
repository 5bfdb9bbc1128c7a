#pragma once

#include <string>
#include <vector>

#include "number/real.hpp"

namespace snapcheck::html {

/// The time axis of a timeline. Half of its scale is by rank, so that even a gap of 1e-30 shows.
class Axis {
 public:
  /// The percent of the width at each side, where the first and the last state show.
  static constexpr double margin = 6;

  explicit Axis(std::vector<Real> times);

  /// The part with up to `reach` time points on each side of this one.
  Axis around(const Real& time, std::size_t reach) const;

  bool meets(const Real& start, const Real& end) const;
  /// In percent of the width. A time beyond the axis is at its edge.
  double place(const Real& time) const;
  /// The labels, as HTML.
  std::string row() const;

 private:
  std::vector<Real> times_;
};

}  // namespace snapcheck::html

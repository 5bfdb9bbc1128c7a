#pragma once

// The ways in which a few steps can lie in time.

#include <string>

#include "fuzz/certify/small_case.hpp"

namespace snapcheck::fuzz {

struct Shape {
  std::string name;  ///< Such as "2-durative".
  /// Cases without parts, their steps in order. No two differ only in which step is which.
  std::vector<SmallCase> timings;
};

/// Up to three steps of either kind, in each ordering of their starts and ends.
std::vector<Shape> timed_shapes();
/// Steps at the times 1, 2 and so on.
std::vector<Shape> sequential_shapes();

}  // namespace snapcheck::fuzz

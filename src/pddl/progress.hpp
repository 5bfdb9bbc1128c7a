#pragma once

// Events and processes can keep time from passing. All engines give up by these limits, though the
// happening engine counts one time point more.

#include "number/real.hpp"

namespace snapcheck {

/// Watches the time points that events and processes make between two of the plan's.
class Pace {
 public:
  /// Takes the next. Throws LimitExceeded if there are too many, or if they gather at one time.
  void check(const Real& time);

 private:
  std::size_t count_ = 0;
  Real first_;
  Real recent_;
};

/// Throws LimitExceeded unless so many sets of processes may be tried at one time point.
void check_process_sets(std::size_t count);

/// Throws LimitExceeded unless time may pass in strides of this length until the end.
void check_strides(const Rational& end, const Rational& step);

}  // namespace snapcheck

#pragma once

// Events and processes can keep time from passing. Every engine gives up at the same point.

#include "number/real.hpp"

namespace snapcheck {

/// Throws LimitExceeded unless a time point may be the `count`th since the plan's own last one.
void check_time_point(const Real& time, std::size_t count);

/// Throws LimitExceeded unless so many sets of processes may be tried at one time point.
void check_process_sets(std::size_t count);

/// Throws LimitExceeded unless time may pass in strides of this length until the end.
void check_strides(const Rational& end, const Rational& step);

}  // namespace snapcheck

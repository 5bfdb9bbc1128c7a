#include "pddl/progress.hpp"

#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck {

void Pace::check(const Real& time) {
  if (++count_ > limits::time_points) {
    throw LimitExceeded(formatted(
        "events and processes are past the limit of {} time points between two of the plan's",
        limits::time_points));
  }
  if (count_ == 1) first_ = recent_ = time;
  constexpr std::size_t few = 16;
  if (count_ % few != 0) return;
  const Real before = std::exchange(recent_, time);
  // While they are exact and short, a few more cost little, and they may yet come to an end.
  if (time.is_exact() && time.bits() <= limits::time_point_bits) return;
  constexpr std::size_t bits = 48;
  const Rational now = approximation(time, bits);
  const Rational all = now - approximation(first_, bits);
  if (now - approximation(before, bits) > all * Rational::power_of_ten(-limits::gathering_digits))
    return;
  throw LimitExceeded(formatted(
      "events and processes come ever faster: after {} of their time points, those gather",
      count_));
}

void check_process_sets(std::size_t count) {
  if (count <= limits::process_sets) return;
  throw LimitExceeded(
      formatted("the processes start and stop each other past the limit of {} rounds at one time",
                limits::process_sets));
}

void check_strides(const Rational& end, const Rational& step) {
  if (end <= step * limits::strides) return;
  throw LimitExceeded(
      formatted("the plan is past the limit of {} strides of the time step", limits::strides));
}

}  // namespace snapcheck

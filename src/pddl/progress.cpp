#include "pddl/progress.hpp"

#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck {

void check_time_point(const Real& time, std::size_t count) {
  if (count > limits::time_points) {
    throw LimitExceeded(formatted(
        "events and processes are past the limit of {} time points between two of the plan's",
        limits::time_points));
  }
  if (time.bits() > limits::time_point_bits) {
    throw LimitExceeded(formatted(
        "after {} that events and processes made, the next is past the limit of {} bits for "
        "time points, as when they come ever faster",
        counted(count - 1, "time point"), limits::time_point_bits));
  }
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

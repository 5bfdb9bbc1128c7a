#pragma once

#include "number/validated/drift.hpp"
#include "number/validated/series.hpp"
#include "number/validated/system.hpp"

namespace snapcheck::validated {

/// Encloses the solution of a flow at every instant, by validated Taylor steps.
///
/// Each step follows the solution from one point, at the full precision. The true one is within the
/// Drift of that point. How that error carries on is told by the derivatives of the solution by its
/// initial values, which are followed at a low precision from all of the error's box. That also
/// proves that the solution exists.
class Trajectory {
 public:
  Trajectory(const System& system, const Box& initial, Bits bits);

  Bits bits() const { return bits_; }

  /// Goes on to beyond a time if it can. Returns the point up to which it has come.
  const Enclosure& extend(const Enclosure& time);
  /// The same, but some steps further: a flow that has lasted so far is likely to last a little
  /// longer.
  const Enclosure& look_ahead(const Enclosure& time);
  /// Whether it has stopped for good, and not for want of precision.
  bool has_run_away() const { return state_ == State::run_away; }

  /// It holds for the times in the enclosure that are not negative.
  Enclosure at(std::size_t unknown, const Enclosure& time);

 private:
  enum class State : std::uint8_t { going, blurred, run_away };

  /// Its series are in the time since it began, and have their remainders in their last terms.
  struct Step {
    Enclosure begin;
    Enclosure end;
    std::vector<Series> centre;
    std::vector<Series> sensitivities;  ///< Row by row.
    Box error;
  };

  void take_step();
  void accept(Step step);

  Bits bits_;
  Tape tape_;
  Tape variations_;  ///< The same unknowns, and then their derivatives by the initial values.
  Box centre_;
  Drift drift_;
  Enclosure end_;
  double last_length_ = 0;  ///< As a scale.
  State state_ = State::going;
  std::vector<Step> steps_;
};

/// The one that the kernel keeps, at this precision or a higher one. It is replaced by the next
/// call for a higher one. lock_kernels() must be held.
Trajectory& trajectory_of(const symbolic::Kernel& flow, Bits bits);

/// The values of a system's borrowed unknowns at a time, added to a list.
void add_borrowed(Box& values, const System& system, const Enclosure& time, Bits bits);

}  // namespace snapcheck::validated

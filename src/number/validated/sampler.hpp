#pragma once

#include <mutex>

#include "number/validated/trajectory.hpp"

namespace snapcheck::validated {

/// Encloses a form that varies with the time, and its derivatives, at one precision.
class Sampler {
 public:
  Sampler(const symbolic::Form& curve, Bits bits);

  /// The coefficients hold for every time in the enclosure.
  Series series_at(const Enclosure& time, std::size_t order) const;

  /// Of the curve and its first `derivatives` over a range, each but for a positive factor. A
  /// higher order is narrower where terms nearly cancel. It leaves out the rest if the first
  /// `enough` has a sign.
  Series ranges_over(const Enclosure& range, std::size_t derivatives, std::size_t order,
                     std::size_t enough) const;

  /// See narrowed().
  Enclosure root_in(const Enclosure& range, const Bounds& isolating, int first_sign) const;

  /// Follows the flows in it a while past a time, and returns the point up to which all are known.
  /// Nothing if it has none. Throws Undecided if one cannot get past that time at any precision.
  std::optional<Enclosure> reach(const Enclosure& time) const;

 private:
  std::unique_lock<std::recursive_mutex> lock_;
  Bits bits_;
  System system_;
  Tape tape_;
};

}  // namespace snapcheck::validated

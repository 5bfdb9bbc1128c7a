#pragma once

#include <vector>

#include "number/enclosure.hpp"

namespace snapcheck::validated {

using Box = std::vector<Enclosure>;

/// How far a solution may be from the points that an integrator has computed.
///
/// Each step maps the error by a matrix, and adds some of its own. To enclose the result in a box
/// after each step would make it grow exponentially wherever the solution turns. So the steps are
/// first joined in pairs, those in pairs again, and so on, and only a few boxes are ever made.
/// This is the logarithmic reduction of the wrapping effect of Gambill and Skeel.
class Drift {
 public:
  explicit Drift(Box initial) : error_(std::move(initial)) {}

  const Box& error() const { return joined_.empty() ? error_ : joined_.back().error; }
  /// The error becomes matrix * error + added. The matrix is a list of rows.
  void step(std::vector<Box> matrix, Box added);

 private:
  /// Some steps as one.
  struct Steps {
    std::vector<Box> matrix;
    Box added;
    std::size_t count = 1;
    Box error{};  ///< After them.
  };

  Box error_;  ///< Before the first step.
  std::vector<Steps> joined_;
};

}  // namespace snapcheck::validated

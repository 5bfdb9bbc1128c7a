#pragma once

#include <map>

#include "execution/trajectory.hpp"

namespace snapcheck::html {

/// How some ground fluents go along a plan, for drawing.
class Recording {
 public:
  /// Adds those of a ground expression.
  void add(const Expression& expression);
  /// The world is in the state after this time point, and its fluents on their courses.
  void extend(const Real& time, execution::World& world);
  /// Whether the fluent has had more than one value.
  bool changes(const Fluent& fluent) const;

  /// A value that is not finite is a gap.
  struct Point {
    double time;
    double value;
  };
  /// From the first time point to `end`. They are closer together where it bends.
  std::vector<Point> points_of(const Expression& expression, const Real& end) const;

 private:
  struct Piece {
    Real from;
    double place;  ///< The same, roughly.
    std::optional<Curve> value;
  };
  class Stretch;

  std::map<Fluent, std::vector<Piece>> fluents_;
  std::optional<Real> start_;
};

}  // namespace snapcheck::html

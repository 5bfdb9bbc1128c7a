#pragma once

#include "execution/trajectory.hpp"
#include "html/axis.hpp"

namespace snapcheck::html {

/// The value of a ground expression along a plan, for drawing.
class Curve {
 public:
  explicit Curve(Expression expression) : expression_(std::move(expression)) {}

  /// The world is in the state after this time point, and its fluents on their courses.
  void extend(const Real& time, execution::World& world);

  /// Where it is on the axis, in percent, and its value. A value that is not finite is a gap.
  struct Point {
    double place;
    double value;
  };
  std::vector<Point> points(const Axis& axis, const Real& end) const;

 private:
  struct Piece {
    Real from;
    Quotient value;
  };

  Expression expression_;
  std::vector<Piece> pieces_;
};

/// The track of a row: a curve up to `end`, with its range, and perhaps the bound that it broke.
std::string plot(const Curve& curve, const Curve* bound, const Axis& axis, const Real& end);

}  // namespace snapcheck::html

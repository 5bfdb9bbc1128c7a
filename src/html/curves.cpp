#include "html/curves.hpp"

#include <cmath>

#include "support/format.hpp"

namespace snapcheck::html {
namespace {

/// In percent of the width, between the points of a line that bends.
constexpr double stride = 0.4;

double value_at(const Polynomial& polynomial, const Rational& time) {
  Rational value;
  for (std::size_t i = polynomial.degree() + 1; i-- > 0;) {
    value = (value * time) + drawn(polynomial.coefficient(i));
  }
  return value.to_double();
}

struct Range {
  double low = HUGE_VAL;
  double high = -HUGE_VAL;

  void cover(const std::vector<Curve::Point>& points) {
    for (const auto& [place, value] : points) {
      if (!std::isfinite(value)) continue;
      low = std::min(low, value);
      high = std::max(high, value);
    }
  }
  /// In percent from the top.
  double place(double value) const {
    return high > low ? 92 - (84 * (value - low) / (high - low)) : 50;
  }
};

std::string path_of(const std::vector<Curve::Point>& points, const Range& range,
                    std::string_view kind) {
  std::string steps;
  bool is_drawing = false;
  for (const auto& [place, value] : points) {
    const bool was_drawing = std::exchange(is_drawing, std::isfinite(value));
    if (is_drawing)
      steps += formatted("{}{:.2f} {:.1f}", was_drawing ? 'L' : 'M', place, range.place(value));
  }
  return formatted(R"(<path class="{}" d="{}"/>)", kind, steps);
}

}  // namespace

void Curve::extend(const Real& time, execution::World& world) {
  Quotient value = world.curve(expression_, {});
  if (!pieces_.empty() && pieces_.back().value == value) return;
  pieces_.push_back({time, std::move(value)});
}

std::vector<Curve::Point> Curve::points(const Axis& axis, const Real& end) const {
  std::vector<Point> points;
  for (std::size_t i = 0; i < pieces_.size(); ++i) {
    const Quotient& value = pieces_[i].value;
    const Real& until = i + 1 < pieces_.size() ? pieces_[i + 1].from : end;
    if (!axis.meets(pieces_[i].from, until)) continue;
    const auto add = [&](double place, const Rational& time) {
      points.push_back(
          {place, value_at(value.numerator(), time) / value_at(value.denominator(), time)});
    };
    // The axis is even only between neighbouring time points.
    const std::span<const Real> inner = axis.between(pieces_[i].from, until);
    const bool bends = value.numerator().degree() > 1 || value.denominator().degree() > 0;
    for (std::size_t j = 0; j <= inner.size(); ++j) {
      const Real& from = j == 0 ? pieces_[i].from : inner[j - 1];
      const Real& to = j == inner.size() ? until : inner[j];
      if (!axis.meets(from, from) || !axis.meets(to, to)) continue;
      const double left = axis.place(from);
      const double width = axis.place(to) - left;
      const int parts = bends ? 1 + static_cast<int>(width / stride) : 1;
      for (int k = 0; k <= parts; ++k) {
        add(left + (width * k / parts),
            drawn(from) + ((drawn(to) - drawn(from)) * Rational(k, parts)));
      }
    }
  }
  return points;
}

std::string plot(const Curve& curve, const Curve* bound, const Axis& axis, const Real& end) {
  const std::vector<Curve::Point> points = curve.points(axis, end);
  const auto limits = bound == nullptr ? std::vector<Curve::Point>() : bound->points(axis, end);
  Range range;
  range.cover(points);
  range.cover(limits);
  if (range.low > range.high) return "";
  return formatted(R"(<svg viewBox="0 0 100 100" preserveAspectRatio="none">{}{}</svg>)"
                   R"(<i class="high">{:.4g}</i><i class="low">{:.4g}</i>)",
                   bound == nullptr ? "" : path_of(limits, range, "bound"),
                   path_of(points, range, "value"), range.high, range.low);
}

}  // namespace snapcheck::html

#include "html/curves.hpp"

#include <cmath>

#include "pddl/walk.hpp"
#include "support/limits.hpp"

namespace snapcheck::html {
namespace {

using Point = Recording::Point;

/// Of a curve over the whole width, before any are added where it bends.
constexpr double first_points = 97;
constexpr int most_halvings = 6;
/// By how much of a stretch's range a line may miss it.
constexpr double most_miss = 0.004;

}  // namespace

/// A time in which each fluent of an expression keeps to one piece.
class Recording::Stretch {
 public:
  Stretch(const Expression& expression, std::map<Fluent, const Piece*> pieces)
      : expression_(&expression), pieces_(std::move(pieces)) {}

  void draw(const Real& from, const Real& until, double whole, std::vector<Point>& points) const {
    const Point first = point_at(from);
    const Point last = point_at(until);
    const double length = last.time - first.time;
    const int parts =
        is_straight() || !(length > 0) ? 1 : 1 + static_cast<int>(first_points * length / whole);
    std::vector<Point> even{first};
    for (int i = 1; i < parts; ++i) even.push_back(point_at(first.time + (length * i / parts)));
    even.push_back(last);
    const auto [low, high] = std::ranges::minmax(even, {}, &Point::value);
    // A piece that is narrower than a pixel needs no shape.
    const int halvings = is_straight() || !(length > whole / 2'000) ? 0 : most_halvings;
    points.push_back(first);
    for (std::size_t i = 1; i < even.size(); ++i)
      refine(even[i - 1], even[i], most_miss * (high.value - low.value), halvings, points);
  }

 private:
  bool is_straight() const {
    const auto is_line = [](const auto& each) {
      const std::optional<Curve>& curve = each.second->value;
      return !curve || curve->constant() ||
             (curve->polynomial() != nullptr && curve->polynomial()->degree() == 1);
    };
    const auto is_sum = [](const Arithmetic& each) {
      return each.op == Operator::add || each.op == Operator::subtract;
    };
    return std::ranges::all_of(pieces_, is_line) &&
           !has<Arithmetic>(*expression_, std::not_fn(is_sum));
  }

  /// Adds the points after `a`, up to `b`.
  void refine(Point a, Point b, double miss, int halvings, std::vector<Point>& points) const {
    if (halvings == 0) return points.push_back(b);
    // Off the middle, so that it does not keep step with a wave.
    constexpr double share = 0.45;
    const Point inner = point_at(std::lerp(a.time, b.time, share));
    // A wave can meet the line by chance, so the first answer is not trusted.
    const bool is_close = halvings < most_halvings &&
                          !(std::abs(inner.value - std::lerp(a.value, b.value, share)) > miss);
    refine(a, inner, miss, is_close ? 0 : halvings - 1, points);
    refine(inner, b, miss, is_close ? 0 : halvings - 1, points);
  }

  Point point_at(double time) const { return point_at(Rational::from_double(time)); }

  Point point_at(const Real& time) const try {
    const std::optional<Real> value = value_of(*expression_, time);
    return {time.to_double(), value ? value->to_double() : NAN};
  } catch (const LimitExceeded&) {
    return {time.to_double(), NAN};
  }

  /// Each fluent is rounded first, since to combine exact numbers may take factoring.
  std::optional<Real> value_of(const Expression& expression, const Real& time) const {
    if (const auto* number = std::get_if<Rational>(&expression.node)) return *number;
    if (const auto* arithmetic = std::get_if<Arithmetic>(&expression.node)) {
      return execution::folded(
          *arithmetic, [&](const Expression& operand) { return value_of(operand, time); },
          [&](const Real& a, const Real& b) { return applied(arithmetic->op, a, b); });
    }
    const auto* fluent = std::get_if<Fluent>(&expression.node);
    if (fluent == nullptr || !pieces_.at(*fluent)->value) return std::nullopt;
    const Curve& curve = *pieces_.at(*fluent)->value;
    const double value =
        curve(curve.polynomial() == nullptr ? time : approximation(time, 64)).to_double();
    return std::isfinite(value) ? std::optional<Real>(Rational::from_double(value)) : std::nullopt;
  }

  const Expression* expression_;
  std::map<Fluent, const Piece*> pieces_;
};

void Recording::add(const Expression& expression) {
  for_each<Fluent>(expression, [&](const Fluent& fluent) { fluents_[fluent]; });
}

void Recording::extend(const Real& time, execution::World& world) {
  if (!start_) start_ = time;
  for (auto& [fluent, pieces] : fluents_) {
    const execution::Cell cell = world.cell(fluent, {});
    std::optional<Curve> value =
        world.is_set(cell) ? std::optional(world.curve(cell)) : std::nullopt;
    if (pieces.empty() || pieces.back().value != value)
      pieces.push_back({time, time.to_double(), std::move(value)});
  }
}

bool Recording::changes(const Fluent& fluent) const { return fluents_.at(fluent).size() > 1; }

std::vector<Point> Recording::points_of(const Expression& expression, const Real& end) const {
  if (!start_) return {};
  std::map<Fluent, const Piece*> current;
  for_each<Fluent>(expression,
                   [&](const Fluent& each) { current[each] = fluents_.at(each).data(); });
  const double whole = end.to_double() - start_->to_double();
  std::vector<Point> points;
  for (const Real* from = &*start_;;) {
    const Piece** next = nullptr;
    for (auto& [fluent, piece] : current) {
      const bool is_last = piece == &fluents_.at(fluent).back();
      if (!is_last && (next == nullptr || piece[1].place < (*next)[1].place)) next = &piece;
    }
    Stretch(expression, current)
        .draw(*from, next == nullptr ? end : (*next)[1].from, whole, points);
    if (next == nullptr) return points;
    from = &(++*next)->from;
  }
}

}  // namespace snapcheck::html

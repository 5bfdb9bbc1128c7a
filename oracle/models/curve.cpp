#include "oracle/models/curve.hpp"

#include <cmath>

namespace snapcheck::oracle {
namespace {

/// A smaller remainder or value counts as 0, when VAL looks for repeated roots.
constexpr long double negligible = 1e-12;

std::vector<long double> roots_of_quadratic(const Curve& curve) {
  const long double a = curve[2];
  const long double b = curve[1];
  const long double discriminant = (b * b) - (4 * a * curve[0]);
  if (std::abs(discriminant / (4 * a)) < negligible) return {-b / (2 * a)};
  if (discriminant < 0) return {};
  const auto [low, high] = std::minmax(
      {(-b - std::sqrt(discriminant)) / (2 * a), (-b + std::sqrt(discriminant)) / (2 * a)});
  return {low, high};
}

/// Between two turns of a curve lies one root at most, which halving finds.
std::vector<long double> all_roots(const Curve& curve, long double length) {
  std::vector<long double> roots;
  if (degree_of(curve) == 1) roots = {-(curve[0] / curve[1])};
  if (degree_of(curve) == 2) roots = roots_of_quadratic(curve);
  if (degree_of(curve) > 2) {
    std::vector<long double> turns = all_roots(curve.prime(), length);
    turns.push_back(length);
    long double from = 0;
    for (const long double turn : turns) {
      long double low = std::exchange(from, turn);
      long double high = turn;
      const long double first = value_at(curve, low);
      if (std::abs(value_at(curve, turn)) < negligible) {
        roots.push_back(turn);
      } else if (std::abs(first) >= negligible && (first < 0) != (value_at(curve, turn) < 0)) {
        for (int i = 0; i < std::numeric_limits<long double>::digits; ++i) {
          const long double middle = (low + high) / 2;
          ((curve(middle) < 0) == (first < 0) ? low : high) = middle;
        }
        roots.push_back(high);
      }
    }
  }
  std::erase_if(roots, [&](long double root) { return !(root > 0) || root >= length; });
  return roots;
}

/// Whether Descartes' rule of signs shows that the interval has one root at most, and none at an
/// end.
bool is_plain_to_descartes(const Curve& curve, long double length) {
  // With t = length / (1 + x), the roots in the interval become the positive ones.
  Curve mapped;
  for (std::size_t power = 0; power < curve.size(); ++power)
    mapped = (mapped * Curve{1, 1}) + (curve[power] * std::pow(length, power));
  int changes = 0;
  for (std::size_t i = 0; i < curve.size(); ++i) {
    if (i >= mapped.size() || std::abs(mapped[i]) < negligible) return false;
    if (i > 0 && (mapped[i] < 0) != (mapped[i - 1] < 0)) ++changes;
  }
  return changes <= 1;
}

}  // namespace

long double value_at(const Curve& curve, long double time) {
  long double value = 0;
  // std::pow is slow, and up to the square it gives the same.
  const std::array<long double, 3> low_powers{1, time, time * time};
  for (unsigned power = 0; power < curve.size(); ++power)
    value +=
        curve[power] * (power < low_powers.size() ? low_powers.at(power) : std::pow(time, power));
  return value;
}

long double rounding_at_end(const Curve& curve, long double length, QuirkLog& quirks) {
  const auto is_exact = [](long double number) { return std::fmod(number * 1024, 1) == 0; };
  if (std::abs(value_at(curve, length)) > negligible ||
      (is_exact(length) && std::ranges::all_of(curve.data(), is_exact)) ||
      !quirks.applies(Quirk::event_before_end))
    return 0;
  return 10 * negligible * std::array{0.0L, -1.0L, 1.0L}.at(quirks.guess(3));
}

std::vector<long double> roots_of(const Curve& curve, long double length, QuirkLog& quirks) {
  std::vector<long double> roots = all_roots(curve, length);
  if (degree_of(curve) > 2 && !roots.empty() && !is_plain_to_descartes(curve, length) &&
      quirks.applies(Quirk::roots_given_up) && quirks.guess(2) == 0)
    return {};
  if (degree_of(curve) > 2 && !roots.empty() && quirks.applies(Quirk::cubic_roots_rounded)) {
    const long double error = curve_accuracy * std::array{0.0L, -0.5L, 0.5L}.at(quirks.guess(3));
    for (long double& root : roots) root += error;
  }
  std::erase_if(roots, [&](long double root) {
    constexpr long double earliest = 0.01;
    const bool is_borderline = degree_of(curve) > 2 && std::abs(root - earliest) < 1e-6;
    const bool is_early = is_borderline ? quirks.guess(2) == 0 : root <= earliest;
    return root >= length ||
           (is_early && (root < negligible || quirks.applies(Quirk::early_roots_dropped)));
  });
  return roots;
}

Profile Profile::operator!() const {
  Profile result = *this;
  result.truths_.flip();
  return result;
}

bool Profile::truth(long double time, bool just_after) const {
  const auto cut =
      static_cast<std::size_t>(std::ranges::upper_bound(cuts_, time) - cuts_.begin()) - 1;
  return truths_[(2 * cut) + (just_after || cuts_[cut] < time ? 1 : 0)];
}

Profile Profile::operator&(const Profile& other) const {
  Profile result(std::vector<long double>{}, std::vector<bool>{});
  std::ranges::set_union(cuts_, other.cuts_, std::back_inserter(result.cuts_));
  for (const long double& cut : result.cuts_) {
    result.truths_.push_back(truth(cut, false) && other.truth(cut, false));
    if (&cut != &result.cuts_.back())
      result.truths_.push_back(truth(cut, true) && other.truth(cut, true));
  }
  return result;
}

std::optional<long double> Profile::first_true(bool must_last) const {
  for (std::size_t i = 1; i + 1 < truths_.size(); ++i) {
    if (truths_[i] && (i % 2 == 1 || !must_last)) return cuts_[i / 2];
  }
  return std::nullopt;
}

}  // namespace snapcheck::oracle

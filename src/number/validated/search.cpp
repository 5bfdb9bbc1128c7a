#include "number/validated/search.hpp"

#include <cmath>

#include "number/symbolic/calculus.hpp"
#include "number/symbolic/functions.hpp"
#include "number/symbolic/identities.hpp"
#include "number/symbolic/kernel.hpp"
#include "number/validated/evaluate.hpp"
#include "number/validated/sampler.hpp"

namespace snapcheck::validated {
namespace {

using symbolic::Form;
using symbolic::Kernel;

/// What an attempt comes to, if its precision is enough.
using Found = std::optional<std::optional<Real>>;
constexpr std::optional<Real> nothing;

/// The fraction with the smallest denominator in the bounds, if that is small.
std::optional<Rational> simple_fraction_in(const Bounds& bounds, int terms = 12) {
  Rational whole = bounds.high.floor();
  if (whole >= bounds.low) return whole;
  if (terms == 0) return std::nullopt;
  const auto rest =
      simple_fraction_in({1 / (bounds.high - whole), 1 / (bounds.low - whole)}, terms - 1);
  return rest && rest->bits() < 28 ? std::optional(whole + (1 / *rest)) : std::nullopt;
}

/// The piece has just one root, which `narrow` encloses.
Real root_in(const Form& curve, const Enclosure& piece, const Enclosure& narrow, int first_sign) {
  const Bounds bounds = narrow.bounds();
  if (varying_kernels(curve, Kernel::Kind::solution).empty()) {
    const std::optional<Rational> guess = simple_fraction_in(bounds);
    if (guess && symbolic::is_provably_zero(value_at(curve, *guess))) return *guess;
  }
  // The bounds are a part of the kernel. On this grid, any search finds the same ones.
  const Enclosure third(Rational(4, 3), narrow.bits());
  const Enclosure on_grid = (narrow * third).rounded(20) / third.rounded(first_bits);
  const bool fits = narrow.is_inside(on_grid) && on_grid.is_inside(piece);
  const auto [low, high] = fits ? on_grid.bounds() : bounds;
  Real root = root_between(curve, low, high, first_sign);
  if (const Kernel* kernel = root.form().kernel(); !kernel->enclosure) kernel->enclosure = narrow;
  return root;
}

/// One search at one precision. Times count from the origin.
class Search {
 public:
  Search(const Form& curve, const Real& origin, Bits bits)
      : curve_(&curve), origin_(&origin), bits_(bits), sampler_(curve, bits) {}

  /// Returns false if the precision is too low.
  bool set_range(const Real& after, const Real& until) {
    const Form origin = origin_->form();
    start_ = enclose(short_sum(after.form(), -origin), bits_);
    const Enclosure last = enclose(until.form() - origin, bits_);
    if (!start_.is_bounded() || !last.is_bounded()) return false;
    // A root at the very end is found like any other.
    last_ = last.upper();
    end_ = (last + Enclosure::of_scale(std::max(last.scale() - 9.3, -60.3))).upper();
    if (const std::optional<Enclosure> reach = sampler_.reach(start_)) end_ = least(end_, *reach);
    return start_.is_below(end_);
  }

  Found stop_at_end() const { return stop_at(end_); }

  Found find_root(std::size_t flatness) {
    const double whole = (end_ - start_).scale();
    shortest_ = std::max(whole - (static_cast<double>(bits_) / 2), start_.width_scale() + 3);
    width_ = whole - 0.3;
    const int side = sampler_.series_at(start_, flatness).back().sign();
    std::optional<Enclosure> from = side == 0 ? std::nullopt : leave_start(flatness);
    if (!from) return std::nullopt;
    const std::size_t most_pieces = 256 + (4 * static_cast<std::size_t>(bits_));
    for (; from->is_below(end_) && width_ > shortest_ && pieces_ < most_pieces; ++pieces_) {
      const Enclosure to = least((*from + Enclosure::of_scale(width_)).upper(), end_);
      const Enclosure piece = hull(*from, to);
      const Series ranges = sampler_.ranges_over(piece, 1, order(1), 0);
      const bool is_monotonic = ranges[1].sign() != 0 && ranges[1].is_bounded();
      int last_side = ranges[0].sign();
      if (last_side == 0 && is_monotonic) last_side = sampler_.series_at(to, 0)[0].sign();
      if (last_side == -side) return root(piece, side);
      if (last_side == side) from = to;
      width_ += last_side == side ? 0.6 : -1.1;
    }
    return stop_at(*from);
  }

 private:
  /// It rises where the search is hard going.
  std::size_t order(std::size_t derivatives) const {
    constexpr std::size_t most_added = 14;
    return derivatives + 2 + std::min(pieces_ / 16, most_added);
  }

  /// Returns a point up to which the first derivative that is not 0 at the start keeps its sign.
  std::optional<Enclosure> leave_start(std::size_t flatness) {
    for (; width_ > shortest_; width_ -= 1.1, ++pieces_) {
      Enclosure to = (start_ + Enclosure::of_scale(width_)).upper();
      const Series ranges =
          sampler_.ranges_over(hull(start_, to), flatness, order(flatness), flatness);
      if (ranges[flatness].sign() != 0 && (flatness == 0 || ranges[flatness].is_bounded()))
        return to;
    }
    return std::nullopt;
  }

  Found root(const Enclosure& piece, int side) const {
    const Enclosure narrow = sampler_.root_in(piece, piece.bounds(), side);
    if (last_.is_below(narrow)) return nothing;
    return *origin_ + root_in(*curve_, piece, narrow, side);
  }

  /// A stop is rational, so that it is quick to compare with other times.
  Found stop_at(const Enclosure& point) const {
    if (last_.is_below(point)) return nothing;
    const Enclosure origin = enclose(*origin_, bits_);
    const Enclosure stop = (origin + point).lower();
    if (!(origin + start_).is_below(stop)) return std::nullopt;
    return Real(stop.bounds().low);
  }

  const Form* curve_;
  const Real* origin_;
  Bits bits_;
  Sampler sampler_;
  Enclosure start_;
  Enclosure last_;  ///< Nothing later matters.
  Enclosure end_;
  // As scales.
  double width_ = 0;
  double shortest_ = 0;
  std::size_t pieces_ = 0;
};

/// A curve that counts from one origin is moved to 0. Then all that do the same at other times
/// share their roots, and the errors of their origins stay out of them.
template <typename Use>
std::optional<Real> with_search(const Form& curve, const Real& after, const Real& until, Use use) {
  const std::vector<Real> origins = origins_of(curve);
  const Real origin = origins.size() == 1 ? origins.front() : 0;
  const symbolic::Image from_zero = [](const Kernel& kernel) {
    return kernel.kind == Kernel::Kind::since ? std::optional(symbolic::elapsed()) : std::nullopt;
  };
  const Form moved = monic(origins.size() == 1 ? substituted(curve, from_zero) : curve);
  return with_rising_precision([&](Bits bits) -> Found {
    Search search(moved, origin, bits);
    Found found = search.set_range(after, until) ? use(search) : std::nullopt;
    if (!found && bits >= 2 * finest_bits && enclose(after, bits).width_scale() < -finest_bits)
      leave_open();
    return found;
  });
}

}  // namespace

std::optional<Real> search(const Form& curve, const Real& after, const Real& until,
                           std::size_t flatness) {
  return with_search(curve, after, until, [&](Search& each) { return each.find_root(flatness); });
}

std::optional<Real> reach_of(const Form& curve, const Real& after, const Real& until) {
  if (varying_kernels(curve, Kernel::Kind::solution).empty()) return std::nullopt;
  return with_search(curve, after, until, [](Search& each) { return each.stop_at_end(); });
}

Real root_between(const Form& curve, const Rational& low, const Rational& high, int first_sign) {
  const int turn = curve.monomials().front().coefficient.sign();
  return Real(Form(intern(Kernel::Kind::root, {monic(curve), low, high}, first_sign * turn)));
}

}  // namespace snapcheck::validated

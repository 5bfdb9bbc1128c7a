#pragma once

#include <boost/math/tools/polynomial.hpp>

#include "oracle/models/quirks.hpp"

namespace snapcheck::oracle {

/// A value in floating point, as a polynomial in the time since an interval began.
using Curve = boost::math::tools::polynomial<long double>;

/// How close VAL takes a root or a value to be, with the tolerance that it is run with.
inline constexpr long double curve_accuracy = 0.001 / 10;

inline std::size_t degree_of(const Curve& curve) { return curve.size() < 2 ? 0 : curve.degree(); }

/// Sums the terms one by one, as VAL does. Horner's rule would round differently.
long double value_at(const Curve& curve, long double time);

/// How far VAL may have a curve off, if that ends on 0. It adds the rates up in an order of its
/// own.
long double rounding_at_end(const Curve& curve, long double length, QuirkLog& quirks);

/// The roots that a validator finds strictly between 0 and `length`, in order.
std::vector<long double> roots_of(const Curve& curve, long double length, QuirkLog& quirks);

/// The truth of a formula over an interval.
class Profile {
 public:
  /// The cuts go from 0 to the interval's length. The truths are at the first cut, after it, at the
  /// second, and so on.
  Profile(std::vector<long double> cuts, std::vector<bool> truths)
      : cuts_(std::move(cuts)), truths_(std::move(truths)) {}
  Profile(bool truth, long double length) : cuts_{0, length}, truths_(3, truth) {}

  Profile operator!() const;
  Profile operator&(const Profile& other) const;
  Profile operator|(const Profile& other) const { return !((!*this) & (!other)); }

  bool at_beginning() const { return truths_.front(); }
  bool at_end() const { return truths_.back(); }
  /// When it is first true inside the interval. With `must_last`, a single instant does not count.
  std::optional<long double> first_true(bool must_last) const;

 private:
  bool truth(long double time, bool just_after) const;

  std::vector<long double> cuts_;
  std::vector<bool> truths_;
};

}  // namespace snapcheck::oracle

// From a Real to decimals, doubles and rationals that are near it.

#include <cmath>

#include "number/real.hpp"
#include "number/symbolic/identities.hpp"
#include "number/validated/evaluate.hpp"
#include "support/format.hpp"

namespace snapcheck {
namespace {

using validated::enclose;
using validated::with_rising_precision;

constexpr std::size_t printed_digits = 15;
/// An enclosed number that would need more zeros than this is printed with an exponent.
constexpr long most_zeros = 100;
constexpr std::string_view nearly_zero = "0.00000000000000";

std::string text_of(Enclosure::Decimal decimal, bool may_have_exponent) {
  auto& [digits, exponent] = decimal;
  const std::string sign = digits.starts_with('-') ? "-" : "";
  digits.erase(0, sign.size());
  const long length = std::ssize(digits);
  // Zeros at the end would pass for digits that are known.
  const bool is_cut_short = digits.size() < printed_digits && exponent > length;
  if (is_cut_short || (may_have_exponent && std::abs(exponent) > most_zeros))
    return formatted("{}{}.{}e{}", sign, digits.front(), digits.substr(1), exponent - 1);
  if (exponent >= length) return sign + digits + std::string(std::size_t(exponent - length), '0');
  if (exponent > 0) return sign + digits.insert(static_cast<std::size_t>(exponent), ".");
  return sign + "0." + std::string(static_cast<std::size_t>(-exponent), '0') + digits;
}

/// As many digits as an enclosure has that could not be made any narrower.
std::string what_is_known(const Enclosure& best) {
  for (std::size_t digits = printed_digits - 1; best.sign() != 0 && best.is_bounded() && digits > 1;
       --digits) {
    if (const auto decimal = best.decimal(digits)) return text_of(*decimal, true);
  }
  return std::string(best.scale() < -50 ? nearly_zero : "nan");
}

/// A point with few bits that lies within 2 to the power of `scale` of the given one.
Enclosure shortened(const Enclosure& point, double scale) {
  if (point.scale() < scale) return {};
  return point.rounded(static_cast<Bits>(point.scale() - scale) + 2).lower();
}

}  // namespace

std::string Real::str() const {
  if (!irrational_) return rational_.str();
  Enclosure best = Enclosure::everything();
  try {
    return with_rising_precision([&](Bits bits) -> std::optional<std::string> {
      best = enclose(*this, bits);
      if (best.sign() == 0 && !is_exact()) {
        if (bits == first_bits && symbolic::is_provably_zero(form())) return "0";
        if (best.scale() < -validated::finest_bits) leave_open();
      }
      if (best.sign() == 0 || !best.is_bounded()) return std::nullopt;
      // A number that lies half way between two decimals may be rounded to either.
      const bool is_sharp = !is_exact() && best.width_scale() < best.scale() - 2 * first_bits;
      const auto decimal = (is_sharp ? best.middle() : best).decimal(printed_digits);
      return decimal ? std::optional(text_of(*decimal, !is_exact())) : std::nullopt;
    });
  } catch (const Undecided&) {
    return what_is_known(best);
  }
}

double Real::to_double() const {
  if (!irrational_) return rational_.to_double();
  constexpr double double_bits = 56;
  try {
    return with_rising_precision([&](Bits bits) -> std::optional<double> {
      const Enclosure near = enclose(*this, bits);
      if (near.width_scale() < near.scale() - double_bits)
        return near.middle().rounded(std::numeric_limits<double>::digits).rough_bounds().first;
      return !is_exact() && near.scale() < -2 * first_bits ? std::optional(0.0) : std::nullopt;
    });
  } catch (const Undecided&) {
    return NAN;
  }
}

Rational between(const Real& low, const Real& high) {
  if (low.is_rational() && high.is_rational()) return (low.rational() + high.rational()) / 2;
  return with_rising_precision([&](Bits bits) -> std::optional<Rational> {
    const Enclosure above_low = enclose(low, bits).upper();
    const Enclosure below_high = enclose(high, bits).lower();
    if (!above_low.is_below(below_high)) return std::nullopt;
    const Enclosure gap = hull(above_low, below_high);
    return shortened(gap.rounded(bits + 2).middle(), gap.width_scale() - 3).bounds().low;
  });
}

Rational approximation(const Real& number, std::size_t bits) {
  if (number.is_rational()) return number.rational();
  const double error = -static_cast<double>(bits) - 3;
  return with_rising_precision([&](Bits precision) -> std::optional<Rational> {
    const Enclosure near = enclose(number, precision);
    if (near.width_scale() > error) return std::nullopt;
    const Enclosure below = near.lower() - Enclosure::of_scale(error + 1);
    return shortened(below.lower(), error).bounds().low;
  });
}

}  // namespace snapcheck

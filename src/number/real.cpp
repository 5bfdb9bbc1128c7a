#include "number/real.hpp"

#include "number/enclosure.hpp"
#include "number/generator.hpp"

namespace snapcheck {
namespace {

constexpr int printed_digits = 15;

/// Two numbers as polynomials in the later of their generators.
struct Operands {
  Operands(Real a, Real b) {
    make_independent({&a, &b});
    for (const Real* number : {&a, &b}) {
      const Irrational* each = number->irrational();
      if (each != nullptr && (!generator || each->generator->rank > generator->rank)) {
        generator = each->generator;
      }
    }
    first = in_terms_of(a, generator.get());
    second = in_terms_of(b, generator.get());
  }

  std::shared_ptr<const Generator> generator;
  Polynomial first;
  Polynomial second;
};

/// The number must not be 0.
std::string rounded(const Rational& number) {
  Rational scaled = abs(number);
  int places = 0;
  const Rational least = Rational::power_of_ten(printed_digits - 1);
  for (const int stride : {256, 16, 1}) {
    const Rational step = Rational::power_of_ten(stride);
    for (; scaled < least; places += stride) scaled *= step;
    for (; scaled >= least * step; places -= stride) scaled /= step;
  }
  Rational digits = (scaled + Rational(1, 2)).floor();
  if (digits == 10 * least) {
    digits = least;
    --places;
  }
  std::string text = (digits * Rational::power_of_ten(-places) * number.sign()).str();
  // Zeros at the end are significant too.
  if (places <= 0) return text;
  if (text.find('.') == std::string::npos) text += '.';
  return text.append(text.find('.') + 1 + static_cast<std::size_t>(places) - text.size(), '0');
}

/// Narrows the number's bounds until `view` makes no difference between them.
template <typename View>
auto settled(const Real& number, View view) {
  for (std::size_t bits = 64;; bits *= 2) {
    const Bounds bounds = bounds_of(number, bits);
    if (bounds.low.sign() * bounds.high.sign() <= 0) continue;
    if (auto result = view(bounds.low); result == view(bounds.high)) return result;
  }
}

}  // namespace

int Real::sign() const {
  if (!irrational_) return rational_.sign();
  for (std::size_t bits = 64;; bits *= 2) {
    if (const int sign = rough_sign(Polynomial(*this), 0, bits); sign != 0) return sign;
  }
}

Real Real::sum(const Real& a, const Real& b, int factor) {
  const Operands both(a, b);
  return value_at(both.generator, factor > 0 ? both.first + both.second : both.first - both.second);
}

Real Real::product(const Real& a, const Real& b) {
  if (a == 0 || b == 0) return 0;
  const Operands both(a, b);
  Polynomial result = both.first * both.second;
  if (both.generator) result = result % both.generator->polynomial;
  return value_at(both.generator, std::move(result));
}

Real Real::inverse() const {
  if (!irrational_) return 1 / rational_;
  const auto& generator = irrational_->generator;
  return value_at(generator, inverse_modulo(irrational_->polynomial, generator->polynomial));
}

int Real::compare(const Real& a, const Real& b) {
  if (a.irrational_ == b.irrational_) return 0;
  // Numbers that lie apart are never combined, which could pass the limit on the degree.
  for (const std::size_t bits : {64U, 256U}) {
    if (const int order = rough_order(a, b, bits); order != 0) return order;
  }
  return (a - b).sign();
}

std::string Real::str() const { return irrational_ ? settled(*this, rounded) : rational_.str(); }

double Real::to_double() const {
  if (!irrational_) return rational_.to_double();
  return settled(*this, [](const Rational& bound) { return bound.to_double(); });
}

std::uint64_t Real::hash() const { return irrational_ ? mix_text(0, str()) : rational_.hash(); }

std::size_t Real::bits() const {
  if (!irrational_) return rational_.bits();
  std::size_t most = 0;
  for (const Real& part : irrational_->polynomial.coefficients())
    most = std::max(most, part.bits());
  return most;
}

Rational between(const Real& low, const Real& high) {
  if (low.is_rational() && high.is_rational()) return (low.rational() + high.rational()) / 2;
  for (std::size_t bits = 16;; bits *= 2) {
    const Rational above_low = bounds_of(low, bits).high;
    const Rational below_high = bounds_of(high, bits).low;
    if (above_low < below_high) return (above_low + below_high) / 2;
  }
}

Rational approximation(const Real& number, std::size_t bits) {
  if (number.is_rational()) return number.rational();
  Rational error = 1;
  for (std::size_t i = 0; i < bits; ++i) error /= 2;
  for (std::size_t precision = bits + 16;; precision *= 2) {
    const Bounds bounds = bounds_of(number, precision);
    if (bounds.high - bounds.low < error) return bounds.low;
  }
}

}  // namespace snapcheck

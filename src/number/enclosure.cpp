#include "number/enclosure.hpp"

#include "number/generator.hpp"
#include "number/integer.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"

namespace snapcheck {
namespace {

/// Both ends count units of 2 to the power of -bits.
struct Enclosure {
  Integer low;
  Integer high;

  int sign() const { return low > 0 ? 1 : (high < 0 ? -1 : 0); }
};

Integer shifted_down(const Integer& value, std::size_t bits) {
  return value >= 0 ? value >> bits : -(((-value - 1) >> bits) + 1);
}

Enclosure coarser(const Enclosure& fine, std::size_t bits) {
  return {shifted_down(fine.low, bits), -shifted_down(-fine.high, bits)};
}

Enclosure enclose(const Rational& number, std::size_t bits) {
  const auto [numerator, denominator] = Fraction::of(number);
  Integer quotient;
  Integer remainder;
  divide_qr(numerator * (Integer(1) << bits), denominator, quotient, remainder);
  return {remainder < 0 ? quotient - 1 : quotient, remainder > 0 ? quotient + 1 : quotient};
}

Enclosure enclose(const Real& number, std::size_t bits);

std::vector<Enclosure> enclose(const Polynomial& polynomial, std::size_t bits) {
  std::vector<Enclosure> coefficients;
  for (const Real& each : polynomial.coefficients()) coefficients.push_back(enclose(each, bits));
  return coefficients;
}

Enclosure evaluate(const std::vector<Enclosure>& coefficients, const Enclosure& x,
                   std::size_t bits) {
  Enclosure value;
  for (std::size_t power = coefficients.size(); power-- > 0;) {
    const auto [low, high] = std::minmax(
        {value.low * x.low, value.low * x.high, value.high * x.low, value.high * x.high});
    const Enclosure product = coarser({low, high}, bits);
    value = {product.low + coefficients[power].low, product.high + coefficients[power].high};
  }
  return value;
}

}  // namespace

struct Generator::Narrowed {
  std::size_t bits;
  Enclosure enclosure;
  int first_sign;  ///< Of the polynomial, below the root.
};

namespace {

/// Halves the enclosure until it is one unit wide. No rational is a root, so each sign shows in
/// the end.
void bisect(const Polynomial& polynomial, Generator::Narrowed& known) {
  auto& [low, high] = known.enclosure;
  for (std::size_t guard = 32; high - low > 1; guard *= 2) {
    const std::vector<Enclosure> coefficients = enclose(polynomial, known.bits + guard);
    while (high - low > 1) {
      Integer middle = low + ((high - low) >> 1U);
      const Integer x = middle * (Integer(1) << guard);
      const int sign = evaluate(coefficients, {x, x}, known.bits + guard).sign();
      if (sign == 0) break;
      (sign == known.first_sign ? low : high) = std::move(middle);
    }
  }
}

Enclosure enclose(const Generator& generator, std::size_t bits) {
  if (bits > 2 * limits::number_bits) {
    throw LimitExceeded(formatted("an irrational number is past the number size limit of {} bits",
                                  limits::number_bits));
  }
  const std::scoped_lock lock(generator.mutex);
  std::shared_ptr<Generator::Narrowed>& known = generator.narrowed;
  if (known && known->bits >= bits) return coarser(known->enclosure, known->bits - bits);
  const auto& [low, high] = generator.bounds;
  Generator::Narrowed next{bits,
                           {enclose(low, bits).low, enclose(high, bits).high},
                           known ? known->first_sign : generator.polynomial.sign_at(low)};
  if (known) {
    const Integer scale = Integer(1) << (bits - known->bits);
    next.enclosure = {std::max(next.enclosure.low, known->enclosure.low * scale),
                      std::min(next.enclosure.high, known->enclosure.high * scale)};
  }
  bisect(generator.polynomial, next);
  known = std::make_shared<Generator::Narrowed>(std::move(next));
  return known->enclosure;
}

Enclosure enclose(const Real& number, std::size_t bits) {
  const Irrational* form = number.irrational();
  if (form == nullptr) return enclose(number.rational(), bits);
  return evaluate(enclose(form->polynomial, bits), enclose(*form->generator, bits), bits);
}

}  // namespace

Bounds bounds_of(const Real& number, std::size_t bits) {
  if (number.is_rational()) return {number.rational(), number.rational()};
  const auto [low, high] = enclose(number, bits);
  const Integer unit = Integer(1) << bits;
  return {Fraction{low, unit}.value(), Fraction{high, unit}.value()};
}

int rough_sign(const Polynomial& polynomial, const Real& x, std::size_t bits) {
  return evaluate(enclose(polynomial, bits), enclose(x, bits), bits).sign();
}

int rough_order(const Real& a, const Real& b, std::size_t bits) {
  const Enclosure first = enclose(a, bits);
  const Enclosure second = enclose(b, bits);
  return Enclosure{first.low - second.high, first.high - second.low}.sign();
}

}  // namespace snapcheck

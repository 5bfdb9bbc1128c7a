#pragma once

// Common divisors, and exact division by them. Mostly one of the two numbers is a single word.
// Boost then divides once for each word of the other, which is ten times as dear as multiplying.

#include <bit>
#include <numeric>
#include <span>

#include "number/integer.hpp"

namespace snapcheck {

using Word = boost::multiprecision::limb_type;

/// Hensel's division by an odd word, from the lowest word up. Calls `take` with each word of the
/// quotient. What it returns is no remainder, but has the same divisors in common with `odd`.
template <typename Take>
Word divide_upwards(const Integer& value, Word odd, Take take) {
  constexpr int word_bits = std::numeric_limits<Word>::digits;
  // Newton's method doubles the bits that are right.
  Word inverse = odd;
  for (int bits = 3; bits < word_bits; bits *= 2) inverse *= 2 - (odd * inverse);
  Word carry = 0;
  for (const Word word : std::span(value.backend().limbs(), value.backend().size())) {
    const Word digit = (word - carry) * inverse;
    const auto product = boost::multiprecision::double_limb_type{digit} * odd;
    carry = static_cast<Word>(product >> word_bits) + (word < carry ? 1 : 0);
    take(digit);
  }
  return carry;
}

/// The greatest. The denominator must not be 0.
inline Word common_divisor(Word numerator, Word denominator) {
  const Word either = numerator | denominator;
  if (std::has_single_bit(denominator)) return either & (0 - either);
  // The binary method would take a round for each bit by which the numerator is the longer.
  return std::gcd(numerator % denominator, denominator);
}

inline Integer common_divisor(const Integer& a, const Integer& b) {
  if (a.backend().size() < b.backend().size()) return common_divisor(b, a);
  if (b.backend().size() > 1 || b == 0) return gcd(a, b);
  const Word word = *b.backend().limbs();
  const Word odd = word >> std::countr_zero(word);
  const Word of_odd = odd == 1 ? 1 : common_divisor(divide_upwards(a, odd, [](Word) {}), odd);
  return of_odd << std::countr_zero(word | *a.backend().limbs());
}

/// The quotient. The divisor must go into the value.
inline Integer without(const Integer& value, const Integer& divisor) {
  if (divisor == 1) return value;
  if (divisor < 0 || divisor.backend().size() > 1) return value / divisor;
  const Word word = *divisor.backend().limbs();
  Integer quotient = value;
  Word* next = quotient.backend().limbs();
  divide_upwards(value, word >> std::countr_zero(word), [&](Word digit) { *next++ = digit; });
  quotient.backend().normalize();
  return quotient >> std::countr_zero(word);
}

}  // namespace snapcheck

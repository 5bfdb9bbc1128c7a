#pragma once

// The values of fixed forms. Each kernel keeps its best enclosure, so it is worked out only once at
// each precision.

#include "number/effort.hpp"
#include "number/enclosure.hpp"
#include "number/real.hpp"
#include "number/symbolic/form.hpp"
#include "number/undecided.hpp"

namespace snapcheck::validated {

/// An enclosure that is narrower than 2 to the power of minus this has reached the limit on digits.
inline constexpr Bits finest_bits = (limits::enclosure_digits * 10 / 3) + 24;

/// It may be wider than the precision suggests, since errors grow along a plan.
Enclosure enclose(const symbolic::Form& fixed, Bits bits);
Enclosure enclose(const Real& number, Bits bits);

/// Calls `attempt` with one precision after another, until it returns a result.
template <typename Attempt>
auto with_rising_precision(Attempt attempt) {
  const Allowance allowance(limits::enclosure_work);
  for (Bits bits = first_bits; bits <= Bits{limits::enclosure_bits}; bits *= 2) {
    if (auto result = attempt(bits)) return std::move(*result);
  }
  leave_open();
}

/// -1, 0 or 1. Throws Undecided.
int sign_of(const symbolic::Form& fixed);
/// The same, but 0 for all that is 0 to about 20 digits.
int quick_sign(const symbolic::Form& fixed);

}  // namespace snapcheck::validated

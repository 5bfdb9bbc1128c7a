#pragma once

// Time that passes in strides, as planners that discretise it have it. With only a step, that is
// Euler's method in exact arithmetic. The other members are the further approximations that such a
// planner makes; api/conventions.cpp says which are whose.

#include "number/real.hpp"

namespace snapcheck {

/// How the events, or the processes, take their turns. Unless they are together, they go in rounds,
/// in the order of the domain, and each sees the effects of those before it.
enum class Turns : std::uint8_t {
  together,
  one_round,   ///< Of those that are enabled when it begins.
  each_once,   ///< Until all that are enabled at their turn have had one.
  until_none,  ///< Until none is enabled. Only for events.
};

/// When events are looked at. In a domain without processes, that is always at once.
enum class EventTimes : std::uint8_t { at_once, around_strides, after_strides };

enum class Unknowns : std::uint8_t {
  fail,
  /// An update or a rate that needs one leaves its fluent without a value, and an effect whose
  /// condition is unknown does not fire.
  spread,
  are_zero,  ///< A fluent without a value reads as 0.
};

struct Discretisation {
  Rational step = 1;
  Turns events = Turns::together;
  Turns processes = Turns::together;
  EventTimes event_times = EventTimes::at_once;
  Unknowns unknowns = Unknowns::fail;
  Rational nearness{};        ///< In any comparison, numbers that differ by no more are equal.
  bool rounds = false;        ///< See kept().
  bool is_backwards = false;  ///< Events take their turns in the opposite order.

  /// The first multiple of the step after a time.
  Rational after(const Rational& time) const { return ((time / step).floor() + 1) * step; }

  /// What is kept of a value that a stride reaches. A rate that multiplies fluents may double its
  /// digits with each stride, so one that is long or irrational is rounded, far finer than a double
  /// is.
  Real kept(const Real& value) const {
    constexpr std::size_t most_bits = 400;
    constexpr int decimals = 40;
    if (!rounds || (value.is_rational() && value.bits() <= most_bits)) return value;
    const Rational scale = Rational::power_of_ten(decimals);
    return (approximation(value, 4 * std::size_t{decimals}) * scale).floor() / scale;
  }

  bool operator==(const Discretisation&) const = default;
};

}  // namespace snapcheck

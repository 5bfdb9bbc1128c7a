#pragma once

#include <atomic>
#include <chrono>

#include "number/rational.hpp"

namespace snapcheck::oracle {

using Milliseconds = std::chrono::milliseconds;

/// Of one run of a tool, or one reply of a server.
struct Limits {
  Milliseconds time{10'000};
  std::uint64_t memory = std::uint64_t{2} << 30U;  ///< Resident bytes, of all its processes.
  /// Once this is set, a running child is ended and its runner throws Interrupted.
  const std::atomic<bool>* stop = nullptr;
};

struct Interrupted : std::exception {};

/// How long to wait for a run that may well hang, if one like it takes this long.
inline Milliseconds patience_after(std::chrono::nanoseconds usual_time) {
  return std::max(std::chrono::ceil<Milliseconds>(20 * usual_time), Milliseconds(300));
}

/// Nothing if it is none, or too long.
std::optional<Rational> number_from(std::string_view text);

// These throw std::invalid_argument, with a message about the flag or the key `what`.

/// Such as 90, 90s, 1.5m, 2h or 250ms.
Milliseconds time_from(std::string_view what, const std::string& text);
/// Such as 512M, 2G or 1.5GiB. A bare number is in MiB.
std::uint64_t bytes_from(std::string_view what, const std::string& text);
Rational tolerance_from(std::string_view what, const std::string& text);
Rational time_step_from(std::string_view what, const std::string& text);

}  // namespace snapcheck::oracle

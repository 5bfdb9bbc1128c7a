#pragma once

// The work that enclosures take is counted, so that a limit on it is the same on every machine. The
// unit is one product of two intervals at the first precision. Each thread has a count of its own.

#include <cstdint>

namespace snapcheck {

std::uint64_t work_done();

/// Throws Undecided if that overdraws an Allowance.
void spend(std::uint64_t work);

/// While it lasts, no more than so much may be spent. It cannot extend one that is in force.
class Allowance {
 public:
  explicit Allowance(std::uint64_t work);
  Allowance(const Allowance&) = delete;
  Allowance& operator=(const Allowance&) = delete;
  ~Allowance();

 private:
  std::uint64_t outer_;
};

}  // namespace snapcheck

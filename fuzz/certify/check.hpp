#pragma once

// Holds a certificate against a run that repeats it.

#include "fuzz/campaign/summary.hpp"

namespace snapcheck::fuzz {

/// Throws std::invalid_argument unless the certificate, or that share of its slices, can be
/// repeated.
void require_repeatable(const Summary& certificate, const Shard& slices);

/// What of the certificate's digest belongs to these slices, as hexadecimal digits.
std::string digest_of(const Summary& certificate, const Shard& slices);

/// In words. It is empty if the run bears the certificate out.
std::vector<std::string> differences_between(const Summary& certificate, const Summary& again,
                                             const Shard& slices);

}  // namespace snapcheck::fuzz

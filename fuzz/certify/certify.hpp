#pragma once

// This folder makes certificates. It runs a campaign's stages on spaces of small cases, which it
// goes through whole (spaces.hpp), and on random cases, in which it also hunts the planted faults
// (power.hpp). It probes what those leave out (wide.hpp, numbers.hpp). That is for the engines.
// Another validator is certified by subject.hpp, on spaces that are graded by size (graded.hpp),
// each of a theme and a shape. check.hpp holds a certificate against a run that repeats it.

#include "fuzz/campaign/run.hpp"
#include "fuzz/certify/spaces.hpp"

namespace snapcheck::fuzz {

inline constexpr Count full_random_cases = 10'000'000;
inline constexpr Count quick_random_cases = 200'000;
/// The random cases after these are discrete, and so take a small part of the time.
inline constexpr Count whole_language_cases = 3'000'000;

/// Compares the engines on every case of each space and on the definition's number of random cases,
/// in which it also hunts the planted faults. Then it compares each oracle on random cases and on
/// a sample of the spaces.
Summary certify(const RunSettings& settings, std::span<const Alphabet> alphabets);
/// The same on the spaces of a quick or a full certificate, as the definition says.
Summary certify(const RunSettings& settings);

}  // namespace snapcheck::fuzz

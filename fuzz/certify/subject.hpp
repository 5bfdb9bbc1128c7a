#pragma once

// A certificate about another validator, its subject, or about two beside each other.

#include "fuzz/campaign/run.hpp"

namespace snapcheck::fuzz {

inline constexpr Count full_subject_cases = 300'000;
inline constexpr Count quick_subject_cases = 10'000;

/// The tools are the subjects. They get the graded spaces from the smallest up, and then random
/// cases, until one gives an answer that no known cause excuses. After a time limit, the summary's
/// definition says how far they came, so that the run can be repeated.
Summary certify_subjects(const RunSettings& settings);

}  // namespace snapcheck::fuzz

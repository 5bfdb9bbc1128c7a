#pragma once

#include <functional>

#include "oracle/writing.hpp"

namespace snapcheck::fuzz {

using InterestingAsWritten = std::function<bool(const Case&, const oracle::Writing&)>;

/// Shrinks a case and makes its writing plainer, as long as they stay interesting. A case keeps its
/// own text only if no printed one will do. If `is_interesting` throws, both are the smallest so
/// far.
void reduce(Case& example, oracle::Writing& writing, const InterestingAsWritten& is_interesting);

}  // namespace snapcheck::fuzz

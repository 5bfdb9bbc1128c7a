#pragma once

#include <functional>
#include <span>

#include "fuzz/rewrite/rewrite.hpp"

namespace snapcheck::fuzz {

using Interesting = std::function<bool(const Case&)>;
using InterestingAsWritten = std::function<bool(const Case&, const Writing&)>;

/// In a sequence the steps keep their order, and start at 1, 2, 3 and so on.
enum class Timing : std::uint8_t { free, sequence };

/// Shrinks a case in place, until no single edit of any pass in the list leaves it interesting.
/// Each candidate is well-formed, and is what its printed form reads as. The result depends on
/// nothing else. If `is_interesting` throws, the case is the smallest so far.
void reduce(Case& example, const Interesting& is_interesting,
            std::span<const Rewrite> list = rewrites(), Timing timing = Timing::free);

/// The same, and it makes the writing plainer too. A case keeps its own text only if no printed one
/// will do, and then pieces are cut from that text.
void reduce(Case& example, Writing& writing, const InterestingAsWritten& is_interesting,
            std::span<const Rewrite> list = rewrites(), Timing timing = Timing::free);

}  // namespace snapcheck::fuzz

#pragma once

#include "execution/stepper.hpp"
#include "oracle/models/evaluator.hpp"

namespace snapcheck::oracle {

using ModelTouch = execution::Touch<Number>;

enum class Conflict : std::uint8_t { none, possible, certain };

/// Whether a validator finds interference among the touches of one cell.
Conflict conflict_among(std::span<const ModelTouch> touches, bool is_fluent, std::size_t events,
                        QuirkLog& quirks);

}  // namespace snapcheck::oracle

#pragma once

#include "execution/world.hpp"
#include "oracle/causes/model_state.hpp"

namespace snapcheck::oracle {

/// One touch of a cell in a happening of the model.
struct ModelTouch {
  enum class Place : std::uint8_t {
    precondition,
    plain_effect,
    conditional_effect,
    unfired_condition
  };

  execution::Cell cell;
  execution::Access access;
  Place place;
  Index event;
  Index step;  ///< no_index for a timed literal.
  Index part =
      0;  ///< From 1 for the instances of effects across time, which VAL takes for actions.
  Index effect = 0;  ///< From 1 for a forall effect, the same in each instance.
  Number amount{};
};

enum class Conflict : std::uint8_t { none, possible, certain };

/// Whether a validator finds interference among the touches of one cell.
Conflict conflict_among(std::span<const ModelTouch> touches, bool is_fluent, std::size_t events,
                        QuirkLog& quirks);

}  // namespace snapcheck::oracle

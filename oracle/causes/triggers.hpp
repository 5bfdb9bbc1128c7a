#pragma once

#include <span>
#include <string_view>

#include "pddl/task.hpp"

namespace snapcheck::oracle {

/// Something in a case that sends a validator astray in ways that no model can follow, such as
/// undefined behaviour. The test of this explanation is to remove it and ask the validator again.
struct Trigger {
  std::string_view name;
  std::string_view oracle;  ///< The one that is known to have it.
  /// Returns whether the case had it.
  bool (*remove)(Case&);
  std::string_view refusal{};  ///< If it explains only refusals, a part of their message.
  /// Whether it shows only in some runs. Then its absence proves little, so it needs a `refusal`
  /// that nothing else gives.
  bool is_intermittent = false;
  bool may_hang = false;    ///< A campaign does not wait long for a case that has it.
  bool only_hangs = false;  ///< It explains nothing but time-outs.
};

std::span<const Trigger> triggers();

}  // namespace snapcheck::oracle

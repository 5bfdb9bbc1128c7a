#pragma once

#include "fuzz/generate/policy.hpp"

namespace snapcheck::fuzz {

struct Constructed {
  Case example;
  /// Two ends may clash, or an end's effect be undefined, when it is too late to drop the step.
  bool is_valid = true;
  Index dropped_steps = 0;
};

/// A case without a goal whose plan is valid by construction: effects and times come first, and
/// conditions are then written to hold along the plan.
Constructed construct(Choices& choices, const Policy& policy);

}  // namespace snapcheck::fuzz

#pragma once

// Discretised time, which the paper does not have. Both semantics take the end of each stride for a
// time point, and hold the state still until then.

#include <functional>

#include "semantics/evaluate.hpp"

namespace snapcheck::reference {

using Turn = std::function<std::optional<FailureKind>(Index)>;

/// When the plan's events are looked at.
EventTimes event_times(const GroundPlan& plan, const Options& options);

/// Calls `fire` on the events one by one, which is to change the state. It stops at a failure, and
/// gives `unsupported` past limits::event_rounds.
std::optional<FailureKind> fire_in_turns(const GroundPlan& plan, const GroundState& state,
                                         const Turn& fire);

/// Changes each fluent by its rate times the length of the stride. Fails as `undefined`.
std::optional<FailureKind> take_stride(const GroundPlan& plan, const Rational& from,
                                       const Rational& until, GroundState& state);

/// Whether an invariant has been left by a margin in the last stride of its step.
bool has_overshot(const GroundPlan& plan, const Rational& time, const GroundState& state,
                  const Rational& slack);

}  // namespace snapcheck::reference

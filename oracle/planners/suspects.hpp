#pragma once

#include <span>

#include "pddl/outcome.hpp"

namespace snapcheck::oracle {

/// A way in which a planner takes a problem for another. It explains an invalid plan if that very
/// plan is valid once the case and the options have been changed to what the planner sees.
struct Misreading {
  std::string_view name;
  std::string_view planner;  ///< The one that is known to have it.
  void (*apply)(Case&, Options&);
};

/// Something in a problem that sends a planner astray. It explains a mistake if the planner makes
/// none without it, or one that can be told.
struct PlannerTrigger {
  std::string_view name;
  std::string_view planner;
  std::string_view mistake;  ///< How the kinds of mistake that it explains begin.
  /// Returns whether the problem had it. It explains nothing unless the known plan stays valid.
  bool (*remove)(Case&);
};

std::span<const Misreading> misreadings();
std::span<const PlannerTrigger> planner_triggers();

}  // namespace snapcheck::oracle

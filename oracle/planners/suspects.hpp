#pragma once

#include <span>

#include "pddl/outcome.hpp"

namespace snapcheck::oracle {

struct Suspect {
  std::string_view name;
  std::array<std::string_view, 2> planners;  ///< Those that are known to have it.
  std::string_view mistake;                  ///< How the kinds of mistake that it explains begin.
};

/// A way in which a planner takes a problem for another. It explains an invalid plan if that very
/// plan is valid once the case and the options have been changed to what the planner sees.
struct Misreading : Suspect {
  void (*apply)(Case&, Options&);
};

/// Something in a problem that sends a planner astray. It explains a mistake if the planner no
/// longer makes that kind of mistake without it.
struct PlannerTrigger : Suspect {
  /// Returns whether the problem had it. It explains nothing unless the known plan stays valid.
  bool (*remove)(Case&);
};

std::span<const Misreading> misreadings();
std::span<const PlannerTrigger> planner_triggers();

}  // namespace snapcheck::oracle

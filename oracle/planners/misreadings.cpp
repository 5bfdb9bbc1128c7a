#include "oracle/planners/suspects.hpp"

namespace snapcheck::oracle {
std::span<const Misreading> misreadings() { return {}; }
std::span<const PlannerTrigger> planner_triggers() { return {}; }
}  // namespace snapcheck::oracle

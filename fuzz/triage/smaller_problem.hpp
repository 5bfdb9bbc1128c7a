#pragma once

#include "oracle/run/tool.hpp"

namespace snapcheck::fuzz {

/// Whether a reduction may go from the smallest problem so far to the candidate. Its known plan
/// must be valid and as fair as before, its goal false at first, and it must gain nothing odd.
bool is_fair_to_pose(const Case& candidate, const Case& smallest, const oracle::Tool& planner);

}  // namespace snapcheck::fuzz

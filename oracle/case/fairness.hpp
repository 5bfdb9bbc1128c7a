#pragma once

// Many temporal planners are incomplete by design. These tell whether a known plan is one that a
// planner sets out to find.

#include "pddl/task.hpp"

namespace snapcheck::oracle {

/// The widest gap that a planner is known to leave between snap actions: that of Aries.
inline Rational widest_gap() { return {1, 10}; }

/// Whether a step starts, or a timed literal comes, while a step runs.
bool has_overlap(const Case& problem);

/// Whether the plan could be shifted a little in any place: its snap actions, timed literals and
/// deadlines are at least widest_gap() apart, and no ground action overlaps itself.
bool is_well_separated(const Case& problem);

/// Whether a planner that claims to find any plan of its kind must find one here.
bool is_within_reach(const Case& problem, bool handles_concurrency);

}  // namespace snapcheck::oracle

#pragma once

#include "html/graphs.hpp"
#include "pddl/explanation.hpp"

namespace snapcheck::html {

/// What is worth drawing: the comparison that is to blame, what set off the first events, the first
/// of the fluents that moved, and the fluents that their rates read. Each has the thresholds that
/// events and processes set for it.
std::vector<Graph> choose_graphs(const Task& task, const Explanation& explanation,
                                 std::span<const Fluent> moved,
                                 std::span<const execution::Firing> firings);

}  // namespace snapcheck::html

#pragma once

#include "fuzz/rewrite/reducer.hpp"
#include "fuzz/triage/smaller_problem.hpp"

namespace snapcheck::fuzz {

/// The cases that a reduction may put to a tool. They bring in nothing that it does not read.
class ReductionScope {
 public:
  /// The tool must outlive it.
  ReductionScope(const oracle::Tool& tool, const Case& first)
      : tool_(&tool), barred_(tool.unreadable - unread_in(first, tool.unreadable)) {}

  /// `smallest` is the last case that was kept.
  bool admits(const Case& candidate, const Case& smallest) const {
    return tool_->is_planner() ? is_fair_to_pose(candidate, smallest, *tool_)
                               : unread_in(candidate, barred_).empty();
  }

  Timing timing() const {
    const bool is_sequence =
        tool_->is_sequential() && barred_.has(oracle::Demand::durative_actions);
    return is_sequence ? Timing::sequence : Timing::free;
  }

 private:
  const oracle::Tool* tool_;
  oracle::Language barred_;
};

}  // namespace snapcheck::fuzz

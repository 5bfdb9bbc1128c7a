#pragma once

// The fast validator, for code outside src.

#include "execution/trajectory.hpp"
#include "pddl/explanation.hpp"

namespace snapcheck {

/// The verdict with the figures, but without the last state.
Outcome judge(const Task& task, const Plan& plan, const Options& options = {});
Outcome judge_with_state(const Task& task, const Plan& plan, const Options& options = {});

/// It has no hints.
Explanation explain(const Task& task, const Plan& plan, const Options& options = {});
/// It has the flags that would make the plan valid too, which may take many more runs.
Explanation explain_with_hints(const Task& task, const Plan& plan, const Options& options = {});

/// The constraints that break and the preferences that are violated, by time.
std::vector<execution::Lapse> lapses_of(const Task& task, const Plan& plan, const Options& options);

/// Shows each time point, up to the one that fails, with nothing but its time and the state after
/// it. Unlike follow(), it has done no more work than that whenever `visit` throws. Returns
/// whether the plan is valid.
bool follow_states(const Task& task, const Plan& plan,
                   const std::function<void(const Real&, execution::World&)>& visit);

/// Shows the observer each time point, up to the one that fails.
void follow(const Task& task, const Plan& plan, const Options& options,
            const execution::Observer& observer);

}  // namespace snapcheck

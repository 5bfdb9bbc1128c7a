#pragma once

#include "execution/trajectory.hpp"
#include "pddl/explanation.hpp"

namespace snapcheck::html {

/// What a timeline shows of a domain's events, processes and changing fluents.
struct Dynamics {
  /// When a ground event fired, or a ground process ran.
  struct Activity {
    std::string name;
    std::vector<std::pair<Real, Real>> spans;
  };

  std::vector<Real> times;  ///< All time points.
  std::vector<Activity> activities;
  std::vector<Fluent> fluents;             ///< All that moved.
  std::vector<execution::Firing> firings;  ///< The first of each ground event.
};

/// Empty if the domain has none.
Dynamics dynamics_of(const Task& task, const Plan& plan, const Options& options);

/// The curves of the fluents that moved, as HTML. `failure` is marked in them.
std::string graphs_of(const Dynamics& dynamics, const Task& task, const Plan& plan,
                      const Options& options, const Explanation& explanation,
                      const std::optional<Real>& failure);

/// Shows the observer each time point as far as the limits allow, without lists of what moves.
void replay(const Task& task, const Plan& plan, const Options& options,
            const execution::Observer& observer);

}  // namespace snapcheck::html

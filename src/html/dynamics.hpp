#pragma once

#include "html/curves.hpp"
#include "pddl/explanation.hpp"

namespace snapcheck::html {

/// What a timeline shows of a domain's events, processes and changing fluents.
struct Dynamics {
  /// When a ground event fired, or a ground process ran.
  struct Activity {
    std::string name;
    std::vector<std::pair<Real, Real>> spans;
  };

  struct Graph {
    std::string label;
    Curve curve;
    std::optional<Curve> bound{};
    std::string bound_label{};
  };

  std::vector<Real> times;  ///< All time points.
  std::vector<Activity> activities;
  std::vector<Fluent> fluents;  ///< All that moved. Those of the explanation come first.
  std::vector<Graph> graphs;    ///< The comparison that is to blame, and the first of those.
};

/// Empty if the domain has none.
Dynamics dynamics_of(const Task& task, const Plan& plan, const Options& options,
                     const Explanation& explanation);

}  // namespace snapcheck::html

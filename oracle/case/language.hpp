#pragma once

#include "oracle/case/features.hpp"

namespace snapcheck::oracle {

/// What sets planners apart and validators hardly do, and so is no Feature.
enum class Demand : std::uint8_t {
  durative_actions,
  instantaneous_actions,
  mixed_actions,  ///< Both kinds in one task, or instantaneous ones beside timed literals.
  required_concurrency,
  subtypes,
  decimals,
  action_costs,
  nonlinear_expressions,
  changing_durations,
  maximized_metric,
};

inline constexpr auto demand_names = std::to_array<std::string_view>(
    {"durative-actions", "instantaneous-actions", "mixed-actions", "required-concurrency",
     "subtypes", "decimals", "action-costs", "nonlinear-expressions", "changing-durations",
     "maximized-metric"});

using Demands = EnumSet<Demand, demand_names.size()>;

/// A part of PDDL: what a planner reads, or what a problem needs.
struct Language {
  Features features{};
  Demands demands{};

  bool has(Feature feature) const { return features.has(feature); }
  bool has(Demand demand) const { return demands.has(demand); }
  bool empty() const { return features.empty() && demands.empty(); }
  Language operator|(const Language& other) const {
    return {features | other.features, demands | other.demands};
  }
  Language operator-(const Language& other) const {
    return {features - other.features, demands - other.demands};
  }
};

inline constexpr Demands all_demands = Demands::first(demand_names.size());

/// The function that `:action-costs` is about.
inline constexpr std::string_view total_cost = "total-cost";

std::vector<std::string_view> names_in(const Language& language);

/// Whether times matter in the task, and not only the order of steps.
bool is_temporal(const Task& task);

/// What a planner must read and do in order to find the known plan. A task whose numbers are only
/// action costs needs neither numeric fluents nor a metric.
Language language_of(const Case& problem);

}  // namespace snapcheck::oracle

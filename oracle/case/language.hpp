#pragma once

#include "oracle/case/case_folder.hpp"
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

using Demands = EnumSet<Demand, enum_names<Demand>.size()>;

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
  Language operator&(const Language& other) const { return *this - (*this - other); }
  Language operator-(const Language& other) const {
    return {features - other.features, demands - other.demands};
  }
};

inline constexpr Demands all_demands = Demands::first(enum_names<Demand>.size());

/// The function that `:action-costs` is about.
inline constexpr std::string_view total_cost = "total-cost";

std::vector<std::string_view> names_in(const Language& language);
/// The feature or the demand of that name, or else an empty language.
Language language_named(std::string_view name);

/// Whether times matter in the task, and not only the order of steps.
bool is_temporal(const Task& task);

/// What a planner must read and do in order to find the known plan. A task whose numbers are only
/// action costs needs neither numeric fluents nor a metric.
Language language_of(const Case& problem);

/// The problem as planners get it: in the plain style, and with `:action-costs` where that is all
/// that its numbers are.
CaseText text_for_planners(const Case& problem);

}  // namespace snapcheck::oracle

#pragma once

#include "oracle/case/case_folder.hpp"
#include "oracle/case/features.hpp"
#include "pddl/requirements.hpp"

namespace snapcheck::oracle {

/// What a tool may lack besides features. The generator draws no case for these, and most of them
/// matter only to planners.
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
  negative_numbers,
  object_type,  ///< Beside other types, something is declared `- object`.
};

using Demands = EnumSet<Demand, enum_names<Demand>.size()>;

/// A part of PDDL: what a tool reads or does not, or what a case needs.
struct Language {
  Features features{};
  Demands demands{};
  Requirements requirements{};

  bool has(Feature feature) const { return features.has(feature); }
  bool has(Demand demand) const { return demands.has(demand); }
  bool has(Requirement requirement) const { return requirements.has(requirement); }
  bool empty() const { return features.empty() && demands.empty() && requirements.empty(); }
  Language operator|(const Language& other) const {
    return {features | other.features, demands | other.demands, requirements | other.requirements};
  }
  Language operator&(const Language& other) const { return *this - (*this - other); }
  Language operator-(const Language& other) const {
    return {features - other.features, demands - other.demands, requirements - other.requirements};
  }
};

inline constexpr Demands all_demands = Demands::first(enum_names<Demand>.size());
inline constexpr Requirements all_requirements =
    Requirements::first(enum_names<Requirement>.size());
inline constexpr Language whole_language{all_features, all_demands, all_requirements};

/// Those that a validator can do without too. One that lacks durative actions gets only sequences.
inline constexpr Demands demands_on_validators{Demand::durative_actions, Demand::subtypes,
                                               Demand::action_costs, Demand::negative_numbers,
                                               Demand::object_type};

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

/// What a validator would need of `unreadable` for a case with these features.
Language unread_in(const Task& task, const Plan& plan, Features features,
                   const Language& unreadable);
inline Language unread_in(const Case& example, const Language& unreadable) {
  return unread_in(example.task, example.plan, features_of(example), unreadable);
}

/// The printed domain of the task, with `:action-costs` if that is all that its numbers are.
std::string with_flag_for_costs(std::string domain, const Task& task);

/// The problem as planners get it, in the plain style.
CaseText text_for_planners(const Case& problem);

}  // namespace snapcheck::oracle

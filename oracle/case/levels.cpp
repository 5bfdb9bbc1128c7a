#include "oracle/case/levels.hpp"

#include <set>
#include <sstream>

#include "pddl/read/letter_case.hpp"
#include "pddl/read/suggest.hpp"
#include "support/format.hpp"

namespace snapcheck::oracle {
namespace {

using enum Feature;
using enum Demand;

constexpr Language of_strips{{constants, repeated_effects, contradictory_effects,
                              instantaneous_steps, aliased_arguments, many_steps, ill_formed_steps},
                             {instantaneous_actions}};

/// What a requirement adds to STRIPS.
Language allowed_with(Requirement requirement) {
  switch (requirement) {
    case Requirement::typing:
      return {{types, several_parents, either}, {subtypes, Demand::object_type}};
    case Requirement::equality: return {{equality}};
    case Requirement::negative_preconditions: return {{negation}};
    case Requirement::disjunctive_preconditions: return {{disjunction, empty_connectives}};
    case Requirement::existential_preconditions:
    case Requirement::universal_preconditions: return {{quantifiers}};
    case Requirement::conditional_effects:
      return {{conditional_effects, quantified_effects, effects_across_time}};
    case Requirement::fluents:
      return {{numeric_fluents, scaling, undefined_fluents, big_numbers, tiny_gaps, long_sums,
               unary_minus, duration_expressions, metric},
              {decimals, action_costs, nonlinear_expressions, changing_durations, maximized_metric,
               negative_numbers}};
    case Requirement::durative_actions:
      return {{zero_durations, tiny_gaps, bounds_at_end, deadlines, metric},
              {durative_actions, mixed_actions, required_concurrency, decimals}};
    case Requirement::duration_inequalities: return {{duration_inequalities, duration_in_effects}};
    case Requirement::timed_initial_literals: return {{timed_literals}};
    case Requirement::action_costs: return {{}, {action_costs}};
    case Requirement::derived_predicates: return {{derived_predicates, recursive_rules, strata}};
    case Requirement::preferences: return {{preferences, metric}};
    case Requirement::constraints:
      return {{constraints, domain_constraints, operators_beyond_always}};
    case Requirement::continuous_effects: return {{continuous_effects, nonlinear_change, feedback}};
    case Requirement::time: return {{processes, events}};
  }
  return {};
}

[[noreturn]] void refuse_flag(const std::string& flag) {
  std::vector<std::string_view> flags{":strips", ":adl", ":quantified-preconditions",
                                      ":numeric-fluents", ":timed-initial-fluents"};
  append(flags, names_in({.requirements = all_requirements}));
  throw std::invalid_argument(not_among(flag, "a requirement", flags));
}

std::set<std::string> flags_in(std::string_view list) {
  std::string spaced = lower_case(list);
  std::ranges::replace(spaced, ',', ' ');
  std::istringstream words(spaced);
  std::set<std::string> flags;
  for (std::string flag; words >> flag;) {
    if (!flag.starts_with(':')) flag.insert(0, ":");
    if (!allowed_by(flag) || flag == ":object-fluents") refuse_flag(flag);
    flags.insert(flag);
  }
  if (flags.empty()) refuse_flag("");
  return flags;
}

Language language_requiring(std::string_view list) {
  Language language = of_strips;
  for (const std::string& flag : flags_in(list)) {
    language.requirements = language.requirements | allowed_by(flag).value();
    language.features.add(timed_fluents, flag == ":timed-initial-fluents");
  }
  language.requirements.for_each(
      [&](Requirement each) { language = language | allowed_with(each); });
  return language;
}

}  // namespace

std::string not_among(std::string_view name, std::string_view what,
                      std::span<const std::string_view> names) {
  Suggestion suggestion(name);
  std::string list;
  for (const std::string_view each : names) {
    suggestion.consider(each);
    list += formatted(" {}", each);
  }
  const std::string hint = suggestion.hint();
  return formatted("{} is not {}{} These are:{}", quoted_name(name), what,
                   hint.empty() ? "." : hint, list);
}

Language language_called(std::string_view name) {
  if (name.starts_with(':')) return language_requiring(name);
  // Few classical tools read these two, though they are a part of :typing.
  if (name == "strips") return language_requiring(":typing") - Language{{several_parents, either}};
  if (name == "adl") return language_requiring(":adl");
  if (name == "numeric") return language_requiring(":adl :fluents");
  if (name == "temporal") return language_requiring(":adl :fluents :duration-inequalities");
  if (name == "paper")
    return {paper_features, all_demands - Demands{action_costs}, all_requirements};
  if (name == "full") return {full_features, all_demands, all_requirements};
  if (name == "all") return whole_language;
  throw std::invalid_argument(not_among(name, "a language", levels));
}

std::string requirements_from(std::string_view flags) {
  std::string list;
  for (const std::string& flag : flags_in(flags)) list += (list.empty() ? "" : ",") + flag;
  return list;
}

Language with_its_requirements(Language part) {
  all_requirements.for_each([&](Requirement each) {
    // Costs have a flag of their own, and a metric needs none.
    const Language brought = allowed_with(each) - Language{{metric}, {action_costs}};
    part.requirements.add(each, !(brought & part).empty());
  });
  return part;
}

Language with_consequences(Language unreadable) {
  if (!unreadable.has(durative_actions)) return unreadable;
  // The generator would declare functions for the durations alone.
  unreadable.features.add(duration_expressions, unreadable.has(numeric_fluents));
  return unreadable |
         Language{{duration_inequalities, zero_durations, fractions, effects_across_time,
                   duration_in_effects, bounds_at_end, timed_literals, timed_fluents, deadlines,
                   preferences_across_time, continuous_effects, nonlinear_change, processes, events,
                   end_marker, feedback}};
}

}  // namespace snapcheck::oracle

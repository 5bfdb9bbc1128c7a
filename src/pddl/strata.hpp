#pragma once

#include "pddl/task.hpp"

namespace snapcheck {

/// For each predicate, whether it has a rule.
std::vector<bool> derived_predicates(const Domain& domain);

/// A derived predicate that stands in the body of a rule.
struct Dependency {
  Index rule;
  Index predicate;
  bool is_negative;  ///< The first part of an `imply` counts as negated, and two negations cancel.
};

std::vector<Dependency> dependencies_of(const Domain& domain);

/// For each predicate a number, which is the same for those that depend on each other, and is
/// otherwise higher than that of all that it depends on.
std::vector<Index> strata_of(const Domain& domain);

/// A shortest way from a rule through a negation back to its predicate. Empty if the rules are
/// stratified.
std::vector<Dependency> cycle_through_negation(const Domain& domain);

inline bool is_stratified(const Domain& domain) {
  return domain.rules.empty() || cycle_through_negation(domain).empty();
}

}  // namespace snapcheck

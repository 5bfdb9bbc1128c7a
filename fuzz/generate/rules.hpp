#pragma once

#include "fuzz/generate/policy.hpp"

namespace snapcheck::fuzz {

/// Adds the policy's derived predicates to a vocabulary, after the basic ones, with their rules.
void add_rules(Task& task, Choices& choices, const Policy& policy);

/// Makes a derived predicate depend on its own negation, if it can through another rule.
void add_cycle_through_negation(Domain& domain, Choices& choices);

/// Declares a derived predicate that holds just when the formula does, and returns its atom. The
/// formula must have no quantifier, and no variables but `parameters`.
Formula behind_rule(Formula formula, const std::vector<Variable>& parameters, Domain& domain);

}  // namespace snapcheck::fuzz

#pragma once

#include "fuzz/generate/generator.hpp"

namespace snapcheck::fuzz {

/// What the ways to widen a family work with.
struct Padding {
  Family& family;
  Choices& choices;
  const Policy& policy;

  Domain& domain() const { return family.task.domain; }
  Problem& problem() const { return family.task.problem; }
  bool allows(Features features) const { return (features - policy.allowed).empty(); }

  /// How many of `count` idle parts go before those that decide.
  Index count_before(Index count) const;

  template <typename List, typename Parts>
  void pad(List& list, const Parts& idle) const {
    const Index before = count_before(count_of(idle));
    list.insert(list.begin(), idle.begin(), idle.begin() + before);
    list.insert(list.end(), idle.begin() + before, idle.end());
  }

  /// Declares a predicate, and returns its atom with this one argument or none.
  Atom new_atom(Terms arguments = {}) const;
  /// As many new atoms as the width, all true or all false at the outset.
  std::vector<Atom> new_atoms(bool are_true) const;
};

// Each makes one dimension wide.

// widen_formulas.cpp
void pad_conjuncts(const Padding& padding);
void pad_disjuncts(const Padding& padding);
void pad_bindings(const Padding& padding);
void pad_quantified_variables(const Padding& padding);
void pad_formula_depth(const Padding& padding);
void pad_operands(const Padding& padding);
void pad_expression_depth(const Padding& padding);
void pad_effects(const Padding& padding);
void pad_conditional_effects(const Padding& padding);
void pad_bounds(const Padding& padding);

// widen_declarations.cpp
void pad_parameters(const Padding& padding);
void pad_arguments(const Padding& padding);
void pad_declarations(const Padding& padding);
void pad_initial_facts(const Padding& padding);
void pad_type_depth(const Padding& padding);
void pad_alternatives(const Padding& padding);

// widen_plans.cpp
void pad_simultaneous_steps(const Padding& padding);
void pad_running_steps(const Padding& padding);
void pad_other_steps(const Padding& padding);
void pad_timed_literals(const Padding& padding);

// widen_rules.cpp
void pad_rule_chain(const Padding& padding);
void pad_rules(const Padding& padding);

// widen_constraints.cpp
void pad_constraints(const Padding& padding);
void pad_preferences(const Padding& padding);

// widen_dynamics.cpp
void pad_rates(const Padding& padding);
void pad_processes(const Padding& padding);
void pad_cascade(const Padding& padding);

}  // namespace snapcheck::fuzz

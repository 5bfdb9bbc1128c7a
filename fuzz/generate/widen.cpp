#include "fuzz/generate/widen.hpp"

#include "fuzz/generate/padding.hpp"

namespace snapcheck::fuzz {

Index Padding::count_before(Index count) const {
  return choices.chance(20) ? choices.below(count + 1) : (choices.chance(50) ? 0 : count);
}

Atom Padding::new_atom(Terms arguments) const {
  std::vector<Signature>& predicates = domain().predicates;
  predicates.push_back({"pad" + std::to_string(predicates.size())});
  if (!arguments.empty()) predicates.back().parameters.push_back({"x"});
  return {count_of(predicates) - 1, std::move(arguments)};
}

std::vector<Atom> Padding::new_atoms(bool are_true) const {
  std::vector<Atom> atoms(policy.width);
  for (Atom& atom : atoms) atom = new_atom();
  if (are_true) pad(problem().initial.atoms, atoms);
  return atoms;
}

void widen(Family& family, Choices& choices, const Policy& policy) {
  const Padding padding{family, choices, policy};
  switch (policy.wide) {
    case Dimension::conjuncts: return pad_conjuncts(padding);
    case Dimension::disjuncts: return pad_disjuncts(padding);
    case Dimension::bindings: return pad_bindings(padding);
    case Dimension::quantified_variables: return pad_quantified_variables(padding);
    case Dimension::formula_depth: return pad_formula_depth(padding);
    case Dimension::operands: return pad_operands(padding);
    case Dimension::expression_depth: return pad_expression_depth(padding);
    case Dimension::effects: return pad_effects(padding);
    case Dimension::conditional_effects: return pad_conditional_effects(padding);
    case Dimension::bounds: return pad_bounds(padding);
    case Dimension::parameters: return pad_parameters(padding);
    case Dimension::arguments: return pad_arguments(padding);
    case Dimension::declarations: return pad_declarations(padding);
    case Dimension::initial_facts: return pad_initial_facts(padding);
    case Dimension::type_depth: return pad_type_depth(padding);
    case Dimension::alternatives: return pad_alternatives(padding);
    case Dimension::simultaneous_steps: return pad_simultaneous_steps(padding);
    case Dimension::running_steps: return pad_running_steps(padding);
    case Dimension::other_steps: return pad_other_steps(padding);
    case Dimension::timed_literals: return pad_timed_literals(padding);
    case Dimension::rule_chain: return pad_rule_chain(padding);
    case Dimension::rules: return pad_rules(padding);
    case Dimension::constraints: return pad_constraints(padding);
    case Dimension::preferences: return pad_preferences(padding);
    case Dimension::rates: return pad_rates(padding);
    case Dimension::processes: return pad_processes(padding);
    case Dimension::cascade: return pad_cascade(padding);
    default: return;
  }
}

}  // namespace snapcheck::fuzz

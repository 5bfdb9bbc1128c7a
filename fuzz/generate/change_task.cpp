#include "fuzz/generate/change.hpp"
#include "fuzz/generate/simulation.hpp"
#include "pddl/strata.hpp"
#include "pddl/walk.hpp"

namespace snapcheck::fuzz {
namespace {

/// Some T in a part of the tree, or null.
template <typename T, typename Part>
T* some(Part& part, Choices& choices) {
  SmallVector<T*, 16> all;
  for_each<std::remove_const_t<T>>(part, [&](T& found) { all.push_back(&found); });
  return all.empty() ? nullptr : choices.among(all);
}

bool negate(Formula& formula, const Policy& policy) {
  if (!policy.allows(Feature::negation)) return false;
  const auto* compound = std::get_if<Compound>(&formula.node);
  const bool is_negated_atom = compound != nullptr && compound->op == Connective::negation &&
                               std::holds_alternative<Atom>(compound->operands.front().node);
  formula = is_negated_atom ? Formula(compound->operands.front()) : negated(formula);
  return true;
}

bool change(Formula& formula, Choices& choices, const Policy& policy) {
  if (auto* comparison = std::get_if<Comparison>(&formula.node); comparison != nullptr) {
    if (auto* number = some<Rational>(*comparison, choices);
        number != nullptr && choices.chance(50)) {
      *number += choose_nudge(choices, policy);
    } else {
      comparison->op =
          static_cast<Comparator>((static_cast<Index>(comparison->op) + choices.between(1, 4)) % 5);
    }
    return true;
  }
  if (auto* quantified = std::get_if<Quantified>(&formula.node);
      quantified != nullptr && choices.chance(70)) {
    quantified->op = quantified->op == Quantifier::forall ? Quantifier::exists : Quantifier::forall;
    return true;
  }
  return negate(formula, policy);
}

}  // namespace

bool flip_initial_atom(Case& example, Choices& choices, const Policy& /*policy*/) {
  if (example.plan.steps.empty()) return false;
  const Step& step = choices.among(example.plan.steps);
  const Action& action = example.task.domain.actions[step.action];
  const Atom* lifted = some<const Atom>(action, choices);
  if (lifted == nullptr || derived_predicates(example.task.domain)[lifted->symbol]) return false;
  const execution::Ranges ranges(example.task);
  Atom atom = *lifted;
  for (std::size_t i = 0; i < atom.arguments.size(); ++i) {
    Term& term = atom.arguments[i];
    if (term.is_variable()) {
      const bool is_parameter = term.index < step.arguments.size();
      term = Term::object(is_parameter ? step.arguments[term.index]
                                       : choices.below(example.task.problem.objects.size()));
    }
    const Type& type = example.task.domain.predicates[atom.symbol].parameters[i].type;
    if (example.task.problem.objects.empty() || !ranges.fits(term.index, type)) return false;
  }
  std::vector<Atom>& atoms = example.task.problem.initial.atoms;
  if (std::erase(atoms, atom) == 0) atoms.push_back(atom);
  return true;
}

bool change_initial_value(Case& example, Choices& choices, const Policy& policy) {
  std::vector<FluentValue>& values = example.task.problem.initial.values;
  if (values.empty()) return false;
  const auto chosen = values.begin() + choices.below(values.size());
  // Without a value, total-cost would be read back as 0.
  const bool may_lack = policy.allows(Feature::undefined_fluents) &&
                        example.task.domain.functions[chosen->fluent.symbol].name != "total-cost";
  enum Change : std::uint8_t { nudge, zero, removal };
  switch (choices.weighted<Change>({{nudge, 2}, {zero, 1}, {removal, may_lack ? 3U : 0U}})) {
    case nudge: chosen->value += choose_nudge(choices, policy); break;
    case zero:
      if (!policy.allows(Feature::undefined_fluents)) return false;  // It might be a divisor.
      chosen->value = 0;
      break;
    default: values.erase(chosen);
  }
  return true;
}

bool change_condition(Case& example, Choices& choices, const Policy& policy) {
  Domain& domain = example.task.domain;
  SmallVector<Action*, 16> owners;
  for (const Step& step : example.plan.steps) owners.push_back(&domain.actions[step.action]);
  for (std::vector<Action>* all : {&domain.events, &domain.processes}) {
    for (Action& each : *all) owners.push_back(&each);
  }
  auto* formula = owners.empty() ? nullptr : some<Formula>(*choices.among(owners), choices);
  return formula != nullptr && change(*formula, choices, policy);
}

bool change_goal(Case& example, Choices& choices, const Policy& policy) {
  Condition& goal = example.task.problem.goal;
  auto* formula =
      goal.empty() ? nullptr
                   : some<Formula>(choices.chance(50) ? goal.back() : choices.among(goal), choices);
  return formula != nullptr && change(*formula, choices, policy);
}

bool drop_event_effect(Case& example, Choices& choices, const Policy& /*policy*/) {
  auto* effects = some<Effects>(example.task.domain.events, choices);
  if (effects == nullptr) return false;
  const auto drop_last = [](auto& list) {
    if (list.empty()) return false;
    list.pop_back();
    return true;
  };
  return drop_last(effects->deletes) || drop_last(effects->updates) || drop_last(effects->adds);
}

}  // namespace snapcheck::fuzz

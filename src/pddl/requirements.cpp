#include "pddl/requirements.hpp"

#include <array>

#include "pddl/walk.hpp"

namespace snapcheck {
namespace {

using enum Requirement;

constexpr std::array<std::string_view, 17> flags{
    ":typing",
    ":equality",
    ":negative-preconditions",
    ":disjunctive-preconditions",
    ":existential-preconditions",
    ":universal-preconditions",
    ":conditional-effects",
    ":fluents",
    ":durative-actions",
    ":duration-inequalities",
    ":timed-initial-literals",
    ":action-costs",
    ":derived-predicates",
    ":preferences",
    ":constraints",
    ":continuous-effects",
    ":time",
};

/// They allow nothing more that snapcheck reads.
constexpr auto other_flags = std::to_array<std::string_view>({":strips", ":object-fluents"});

Requirement needed_by(const Compound& compound) {
  if (compound.op != Connective::negation) return disjunctive_preconditions;
  const auto& operand = compound.operands.front().node;
  const bool is_literal =
      !std::holds_alternative<Compound>(operand) && !std::holds_alternative<Quantified>(operand);
  return is_literal ? negative_preconditions : disjunctive_preconditions;
}

/// By the `forall` around a preference or a constraint.
Requirements needed_by(const std::vector<Variable>& variables) {
  return variables.empty() ? Requirements{} : Requirements{universal_preconditions};
}

}  // namespace

std::string_view flag_of(Requirement requirement) {
  return flags.at(static_cast<std::size_t>(requirement));
}

std::optional<Requirements> allowed_by(std::string_view flag) {
  if (flag == ":adl") {
    return Requirements{typing,
                        equality,
                        negative_preconditions,
                        disjunctive_preconditions,
                        existential_preconditions,
                        universal_preconditions,
                        conditional_effects};
  }
  if (flag == ":quantified-preconditions") {
    return Requirements{existential_preconditions, universal_preconditions};
  }
  if (flag == ":numeric-fluents") return Requirements{fluents};
  if (flag == ":timed-initial-fluents") return Requirements{timed_initial_literals};
  if (flag == ":domain-axioms") return Requirements{derived_predicates};
  if (flag == ":goal-utilities") return Requirements{preferences};
  if (contains(other_flags, flag)) return Requirements{};

  const auto* found = std::ranges::find(flags, flag);
  if (found == flags.end()) return std::nullopt;
  Requirements allowed{static_cast<Requirement>(found - flags.begin())};
  if (allowed.has(disjunctive_preconditions)) allowed.add(negative_preconditions);
  if (allowed.has(Requirement::time))
    allowed = allowed | Requirements{fluents, durative_actions, continuous_effects};
  if (allowed.has(duration_inequalities) || allowed.has(timed_initial_literals)) {
    allowed.add(durative_actions);
  }
  return allowed;
}

Requirements requirements_of(const Task& task) {
  Requirements needed;
  if (task.domain.types.size() > 1) needed.add(typing);
  if (!task.domain.functions.empty()) needed.add(fluents);
  if (task.domain.is_autonomous()) needed.add(Requirement::time);
  walk(task, Overloaded{
                 [&](const Equality&) { needed.add(equality); },
                 [&](const Comparison&) { needed.add(fluents); },
                 [&](const Compound& compound) {
                   if (compound.op != Connective::conjunction) needed.add(needed_by(compound));
                 },
                 [&](const Quantified& quantified) {
                   needed.add(quantified.op == Quantifier::forall ? universal_preconditions
                                                                  : existential_preconditions);
                 },
                 [&](const ConditionalEffect&) { needed.add(conditional_effects); },
                 [&](const ContinuousEffect& effect) {
                   needed.add(continuous_effects);
                   needed.add(conditional_effects,
                              !effect.variables.empty() || !effect.at_start.empty());
                 },
                 [&](const TimedLiteral&) { needed.add(timed_initial_literals); },
                 [&](const Rule&) { needed.add(derived_predicates); },
                 [&](const Preference& each) {
                   needed = needed | needed_by(each.variables) | Requirements{preferences};
                 },
                 [&](const SoftConstraint& each) {
                   needed = needed | needed_by(each.variables) | Requirements{preferences};
                 },
                 [&](const Constraint& each) { needed = needed | needed_by(each.variables); },
                 [&](const Constraints& section) { needed.add(constraints, !section.empty()); },
                 [&](const Action& action) {
                   if (action.durative) needed.add(durative_actions);
                 },
                 [&](const DurationBound& bound) {
                   if (bound.op != Comparator::equal) needed.add(duration_inequalities);
                 },
                 [](const auto&) {},
             });
  return needed;
}

}  // namespace snapcheck

#pragma once

#include <array>
#include <type_traits>

#include "pddl/task.hpp"

namespace snapcheck {

/// Calls `visitor` on a part of the syntax tree, and then on everything in it. A visitor may change
/// what it is given; the walk goes on in the result.
template <typename Part, typename Visitor>
void walk(Part& part, const Visitor& visitor) {
  using T = std::remove_const_t<Part>;
  visitor(part);
  const auto into = [&](auto&... members) { (walk(members, visitor), ...); };

  if constexpr (std::is_same_v<T, Formula> || std::is_same_v<T, Expression>) {
    std::visit(into, part.node);
  } else if constexpr (std::is_same_v<T, Atom> || std::is_same_v<T, Fluent>) {
    into(part.arguments);
  } else if constexpr (std::is_same_v<T, Arithmetic> || std::is_same_v<T, Compound>) {
    into(part.operands);
  } else if constexpr (std::is_same_v<T, Equality> || std::is_same_v<T, Comparison>) {
    into(part.left, part.right);
  } else if constexpr (std::is_same_v<T, Quantified>) {
    into(part.variables, part.body);
  } else if constexpr (std::is_same_v<T, Update> || std::is_same_v<T, FluentValue>) {
    into(part.fluent, part.value);
  } else if constexpr (std::is_same_v<T, Effects>) {
    into(part.adds, part.deletes, part.updates);
  } else if constexpr (std::is_same_v<T, ConditionalEffect>) {
    into(part.variables, part.at_start, part.over_all, part.condition, part.effects);
  } else if constexpr (std::is_same_v<T, ContinuousEffect>) {
    into(part.variables, part.at_start, part.fluent, part.rate);
  } else if constexpr (std::is_same_v<T, DurationBound> || std::is_same_v<T, Metric>) {
    into(part.value);
  } else if constexpr (std::is_same_v<T, Snap>) {
    into(part.bounds, part.precondition, part.effects, part.conditional_effects);
  } else if constexpr (std::is_same_v<T, Action>) {
    into(part.parameters, part.start, part.invariant, part.end, part.preferences,
         part.continuous_effects);
  } else if constexpr (std::is_same_v<T, Rule>) {
    into(part.parameters, part.body);
  } else if constexpr (std::is_same_v<T, Preference>) {
    into(part.variables, part.at_start, part.over_all, part.at_end);
  } else if constexpr (std::is_same_v<T, Constraint>) {
    into(part.variables, part.u, part.v, part.p, part.q);
  } else if constexpr (std::is_same_v<T, SoftConstraint>) {
    into(part.variables, part.parts);
  } else if constexpr (std::is_same_v<T, Constraints>) {
    into(part.hard, part.soft);
  } else if constexpr (std::is_same_v<T, Signature>) {
    into(part.parameters);
  } else if constexpr (std::is_same_v<T, Domain>) {
    into(part.constants, part.predicates, part.functions, part.rules, part.actions, part.processes,
         part.events, part.constraints);
  } else if constexpr (std::is_same_v<T, TimedLiteral>) {
    into(part.time, part.effect);
  } else if constexpr (std::is_same_v<T, Problem>) {
    into(part.objects, part.initial.atoms, part.initial.values, part.timed_literals, part.goal,
         part.preferences, part.constraints);
    if (part.metric) into(*part.metric);
  } else if constexpr (std::is_same_v<T, Task>) {
    into(part.domain, part.problem);
  } else if constexpr (std::is_same_v<T, Step>) {
    into(part.start);
    if (part.duration) into(*part.duration);
  } else if constexpr (std::is_same_v<T, Plan>) {
    into(part.steps);
    if (part.end) into(*part.end);
  } else if constexpr (std::is_same_v<T, Case>) {
    into(part.task, part.plan);
  } else if constexpr (requires { part.begin(); }) {
    for (auto& element : part) walk(element, visitor);
  }
}

/// Calls `visitor` on each T in a part, from the outside in.
template <typename T, typename Part, typename Visitor>
void for_each(Part& part, Visitor visitor) {
  walk(part, [&]<typename Inner>([[maybe_unused]] Inner& inner) {
    if constexpr (std::is_same_v<std::remove_const_t<Inner>, T>) visitor(inner);
  });
}

/// Whether the part has a T in it, of which the test holds.
template <typename T, typename Part, typename Test>
bool has(const Part& part, Test test) {
  bool found = false;
  for_each<T>(part, [&](const T& each) { found = found || test(each); });
  return found;
}

template <typename T, typename Part>
bool has(const Part& part) {
  return has<T>(part, [](const T&) { return true; });
}

inline bool has_hold_after(const Task& task) {
  const auto is_one = [](const Constraint& each) { return each.op == Modality::hold_after; };
  return has<Constraint>(task.domain.constraints, is_one) ||
         has<Constraint>(task.problem.constraints, is_one);
}

/// The precondition of its start, its invariant, and the precondition of its end.
inline std::array<Condition*, 3> conditions_of(Action& action) {
  return {&action.start.precondition, &action.invariant, &action.end.precondition};
}

}  // namespace snapcheck

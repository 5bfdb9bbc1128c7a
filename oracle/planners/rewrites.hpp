#pragma once

// What misreadings and triggers are made of.

#include <functional>

#include "oracle/planners/suspects.hpp"
#include "pddl/walk.hpp"

namespace snapcheck::oracle {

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

/// Whether it negates its first operand.
inline bool negates(const Compound& compound) {
  return compound.op == Connective::negation || compound.op == Connective::implication;
}

/// An atom that is always true, to stand where a condition must not be empty.
Formula placeholder(Task& task);

using IsSuspect = std::function<bool(const Formula&)>;

/// Puts a placeholder for each conjunct that is a suspect, and returns whether there was one. A
/// conjunct can go with the known plan still valid, which a part within one cannot.
bool replace_conjuncts(Task& task, Condition& condition, const IsSuspect& is_suspect);
/// The same in all actions, rules and the goal.
bool replace_conjuncts(Task& task, const IsSuspect& is_suspect);

/// Gives each fluent that has no value the value 0, and returns whether there was one.
bool zero_undefined(Task& task);

/// Which comparisons: those that hold on their boundary, as `<=` does and `<` under a negation, or
/// all.
enum class Boundaries : std::uint8_t { closed, all };

/// Lets comparisons that a plan must satisfy miss by the slack, if some value may be other than
/// whole and so be rounded in floating point. Returns whether it changed any.
bool allow_for_rounding(Task& task, Boundaries which, const Rational& slack);

std::vector<PlannerTrigger> condition_triggers();
std::vector<PlannerTrigger> effect_triggers();

}  // namespace snapcheck::oracle

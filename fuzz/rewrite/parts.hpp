#pragma once

// What the rewrites other than passes are made of, and their lists.

#include <functional>

#include "fuzz/rewrite/rewrite.hpp"
#include "pddl/walk.hpp"

namespace snapcheck::fuzz {

/// Those that put a task in another way, with the same meaning.
std::vector<Rewrite> restatements();
std::vector<Rewrite> condition_rewrites();
/// Of rules, constraints and preferences.
std::vector<Rewrite> rule_rewrites();
std::vector<Rewrite> effect_rewrites();
std::vector<Rewrite> feedback_rewrites();
/// Of steps and their times.
std::vector<Rewrite> step_rewrites();

/// Whether it negates its first operand.
inline bool negates(const Compound& compound) {
  return compound.op == Connective::negation || compound.op == Connective::implication;
}

/// A formula that every validator reads, and that needs no declaration.
inline Formula constant(bool truth) {
  return {Comparison{Comparator::equal, {Rational(0)}, {Rational(truth ? 0 : 1)}}};
}

/// An atom that is always true. Planners read it where they may not read a comparison.
Formula placeholder(Task& task);

/// Calls `visit` on each process and each event.
template <typename Visit>
void for_each_autonomous(Domain& domain, Visit visit) {
  for (Action& process : domain.processes) visit(process);
  for (Action& event : domain.events) visit(event);
}

using Goes = std::function<bool(const Formula&)>;

/// Puts a placeholder in the place of each conjunct that goes. A valid plan stays valid without a
/// conjunct, which it need not without a part within one.
void drop_conjuncts(Task& task, Condition& condition, const Goes& goes);
/// The same in all actions, rules and the goal.
void drop_conjuncts(Task& task, const Goes& goes);

/// Puts what is false in the place of each formula in the part that goes.
template <typename Part>
void falsify(Part& part, const Goes& goes) {
  for_each<Formula>(part, [&](Formula& formula) {
    if (goes(formula)) formula = constant(false);
  });
}

}  // namespace snapcheck::fuzz

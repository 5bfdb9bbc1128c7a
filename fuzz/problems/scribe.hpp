#pragma once

#include "fuzz/generate/simulation.hpp"
#include "fuzz/problems/draft.hpp"

namespace snapcheck::fuzz {

/// Writes random formulas, expressions and effects about what a draft declares, for one place in
/// the known plan. Its comparisons are on or beside their boundary there. What it cannot write,
/// for want of a fitting name, it returns as nothing.
class Scribe {
 public:
  /// For the action of a step, at that moment of the step.
  Scribe(Draft& draft, Index step, Moment moment);
  /// For the problem, at that time; by default after the plan.
  explicit Scribe(Draft& draft, const std::optional<Rational>& time = {});

  /// One that has this truth value here.
  std::optional<Formula> formula(bool truth, Index depth);
  std::optional<Expression> expression(Index depth);
  std::optional<Rational> value_of(const Expression& expression);
  /// One add, delete or update.
  std::optional<Effects> effect();
  std::optional<ConditionalEffect> conditional_effect();

 private:
  std::optional<Formula> any_formula(Index depth);
  std::optional<Formula> comparison();
  std::optional<Formula> quantified(Index depth);
  std::optional<Term> term(const Type& type);
  template <typename Applied>
  std::optional<Applied> application(const std::vector<Signature>& symbols);
  /// Brings a new variable into scope, bound to some object.
  Variable enter();
  void leave();

  Draft* draft_;
  Case problem_;  ///< As it was, since the draft changes while the simulation refers to it.
  Simulation simulation_;
  std::vector<Variable> variables_;
  execution::Scope scope_;
  Index nameable_;  ///< How many of the objects may be named here.
};

}  // namespace snapcheck::fuzz

#pragma once

#include "execution/world.hpp"
#include "fuzz/traits/families.hpp"

namespace snapcheck::fuzz {

/// Notes how the parts of conditions come out in the current state: which are true, which operand
/// decides, and how close a comparison is to its bound.
class Truths {
 public:
  using Scope = execution::Scope;

  /// Both must outlive it.
  Truths(execution::World& world, Traits& traits) : world_(&world), traits_(&traits) {}

  /// These return the truth, and add to the world's reads.
  execution::Kleene take(std::span<const Formula> condition, Scope& scope);
  void take(const DurationBound& bound, const Scope& scope);
  std::optional<Rational> take(const Expression& expression, const Scope& scope);

  static void add_names(TraitNames& names);
  static void add_aims(Aims& aims);

 private:
  execution::Kleene take(const Formula& formula, Scope& scope);
  void take_parts(const Compound& compound, Scope& scope);
  void take_parts(const Quantified& quantified, Scope& scope);
  void note_margin(const std::string& subject, const std::optional<Rational>& left,
                   const std::optional<Rational>& right);

  execution::World* world_;
  Traits* traits_;
};

}  // namespace snapcheck::fuzz

#pragma once

// A pass only proposes edits, and the engine in reducer.cpp tries them. An edit must keep every
// index in range, and must make the case smaller or plainer, so that reduction ends. It need not
// keep the case well-typed: the engine drops what does not read back.

#include <string_view>

#include "pddl/walk.hpp"

namespace snapcheck::fuzz {

/// The edits from `first` to before `last`, in the order in which a pass meets them.
class Selection {
 public:
  Selection(std::size_t first, std::size_t last) : first_(first), last_(last) {}

  /// A pass calls this for each edit that it could make, and makes it on true.
  bool take() {
    const std::size_t position = offered_++;
    return first_ <= position && position < last_;
  }
  std::size_t offered() const { return offered_; }

 private:
  std::size_t first_;
  std::size_t last_;
  std::size_t offered_ = 0;
};

struct Pass {
  enum class Edits : std::uint8_t { one_at_a_time, many_at_once };

  std::string_view name;
  void (*apply)(Case&, Selection&);
  Edits edits = Edits::one_at_a_time;
};

/// Of actions, goals, conditions, steps, effects, initial atoms and the like.
std::vector<Pass> removal_passes();
/// Of predicates, functions, variables, objects and types.
std::vector<Pass> declaration_passes();
/// Of formulas, expressions, effects and actions.
std::vector<Pass> simplifying_passes();
/// Of rules, constraints and preferences.
std::vector<Pass> rule_and_constraint_passes();
std::vector<Pass> number_passes();

void remove_unused_actions(Case& example, Selection& selection);
/// Of parameters and quantified variables. One that is used gives way to the one before it.
void remove_variables(Case& example, Selection& selection);
/// Takes an argument out of the heads of a predicate's rules, as remove_variables would. Returns
/// false, having changed nothing, if a body needs it.
bool remove_from_heads(Domain& domain, Index predicate, Index position);
/// Gives everything a short name by its position.
void rename(Case& example, Selection& selection);

/// All of them, in the order in which they are tried.
std::vector<Pass> all_passes();

}  // namespace snapcheck::fuzz

#pragma once

#include <set>

#include "pddl/explanation.hpp"
#include "validator/sweep.hpp"

namespace snapcheck::fast {

inline constexpr std::size_t most_parts = 20;

/// A part of a task in a message, cut off if it is long.
std::string shortened(std::string text);

/// Writes the notes of an explanation: what things are in a sweep's current state, and since when.
class Notes {
 public:
  /// Both must outlive it.
  Notes(Sweep& sweep, Explanation& result)
      : sweep_(&sweep), world_(&sweep.world()), task_(&world_->task()), result_(&result) {}

  void involve(Index step) { result_->steps.push_back(step); }
  /// Names an event, and counts its step as involved.
  std::string mention(Index event);
  /// Such as "step 1 (fill a) on line 1" or "process (leak a)".
  std::string name(Rates::Owner owner);
  /// Notes it if the number has to be rounded.
  std::string number(const Real& value);
  /// Names a cell, and counts it as involved.
  std::string name(Cell cell);

  void add(std::string text);
  void add_values(const Formula& formula, Scope& scope);
  void add_values(const Expression& expression, Scope& scope);
  void add_comparisons(const Formula& formula, Scope& scope);
  /// For a derived atom, this follows the rules down to basic atoms and fluents.
  void add_cell(Cell cell);
  /// The first few.
  void add_cells(std::span<const Cell> cells);

  /// The event that last changed one of these cells, or one of the reasons for it. Else no_index.
  Index last_change(std::span<const Cell> cells);

 private:
  /// The derived atoms under some cells, nearest first, and the basic cells that they end in.
  struct Descent {
    std::vector<std::pair<Cell, std::vector<Cell>>> derived;  ///< Each with its own reasons.
    std::vector<Cell> basic;
  };

  Descent descend(std::span<const Cell> cells);
  void add_derived(Cell atom);
  void add_undefined(const Expression& expression, const Scope& scope);
  void add_reads();
  bool add_rates(Cell fluent);
  void note_comparison(const Comparison& comparison, const Scope& scope);
  std::string describe(Index event) const;
  std::pair<Index, Index> order_of(Index event) const;

  Sweep* sweep_;
  World* world_;
  const Task* task_;
  Explanation* result_;
  std::set<Cell> explained_;  ///< Derived atoms.
};

}  // namespace snapcheck::fast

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

  /// Names an event, and counts its step as involved.
  std::string mention(Index event);
  /// Names a cell, and counts it as involved.
  std::string name(Cell cell);

  void add(std::string text);
  void add_values(const Formula& formula, Scope& scope);
  void add_values(const Expression& expression, Scope& scope);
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
  void add_comparisons(const Formula& formula, Scope& scope);
  void add_divisions(const Expression& expression, const Scope& scope);
  void add_reads();

  Sweep* sweep_;
  World* world_;
  const Task* task_;
  Explanation* result_;
  std::set<Cell> explained_;  ///< Derived atoms.
};

}  // namespace snapcheck::fast

#pragma once

#include <map>

#include "execution/changeable.hpp"
#include "execution/world.hpp"

namespace snapcheck::execution {

/// What it means to read a derived atom: all basic atoms and fluents that can be reached from it
/// through the ground rules, whatever their values.
///
/// The ground rules are far too many to follow. So this follows patterns such as `(link a ?x)`, in
/// which an argument may stand for a set of objects, and grounds at most the basic ones. A basic
/// pattern with a set is a region. Two regions have one outline if only their single objects
/// differ.
class Footprints {
 public:
  using Regions = SmallVector<Index, 4>;

  /// Only the symbols that are `wanted` will be given. The task must outlive it.
  Footprints(const Task& task, Changeable wanted);

  /// Adds to the world's reads the footprints of the derived atoms among them. Throws
  /// LimitExceeded past limits::rule_atoms.
  void extend_reads(World& world);
  /// Likewise for those and for some patterns, but returns the regions in the place of their cells.
  Regions extend_reads_to_regions(std::vector<Index> patterns, World& world);
  /// Adds the patterns of the atoms and fluents that occur in a formula.
  void add_patterns(const Formula& formula, const Binding& binding, std::vector<Index>& patterns,
                    World& world);

  /// Those that have the cell, of the outlines that were met so far.
  Regions regions_with(Cell cell, const World& world);
  std::size_t outlines() const { return outline_keys_.size(); }

 private:
  /// One object, or any of a set. Two with the same `name` stand for the same object.
  struct Slot {
    Index set;   ///< Into sets_, or no_index for one object.
    Index name;  ///< That object, or else any number.
  };
  using Slots = SmallVector<Slot, 8>;

  struct Pattern {
    bool is_expanded = false;
    bool has_known_outline = false;
    std::size_t last_visit = 0;
    /// Of a derived pattern, those in its rules. Of a basic one, its cells.
    std::vector<Index> members{};
  };

  std::vector<Index> basic_patterns_read(std::vector<Index> roots, World& world);
  std::size_t descend(Index root, std::vector<Index>& found, World& world);
  void read_cells(Index pattern, World& world);
  void note_outline(Index region);
  Index pattern_of(Index head, const Slots& arguments);
  Slots arguments_of(Index pattern) const;
  bool is_derived(Index head) const { return head % 2 == 0 && !rules_[head / 2].empty(); }
  std::vector<Index> patterns_below(Index pattern, World& world);
  std::vector<Cell> cells_of(Index pattern, World& world);
  bool narrow(Slots& arguments, const Rule& rule, World& world);
  void collect(const Formula& formula, Slots& scope, std::vector<Index>& found, World& world);
  Index set_of(const Type& type, World& world);
  Index intersection(Index a, Index b);
  void count(std::size_t atoms);

  Changeable wanted_;
  std::vector<SmallVector<const Rule*, 1>> rules_;  ///< By their predicate.
  Interner sets_;
  std::map<Type, Index> sets_of_types_;
  std::map<std::pair<Index, Index>, Index> intersections_;
  Interner keys_;  ///< Of patterns: the head as World has it, and then the slots.
  std::vector<Pattern> patterns_;
  Interner outline_keys_;
  std::map<Index, std::vector<Slots>> outlines_;  ///< By their head.
  std::size_t visits_ = 0;
  std::size_t atoms_ = 0;
};

}  // namespace snapcheck::execution

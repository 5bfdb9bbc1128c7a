#pragma once

#include "execution/stepper.hpp"
#include "fuzz/traits/families.hpp"
#include "support/enum_set.hpp"

namespace snapcheck::fuzz {

/// Notes how the accesses to one atom or fluent lie to each other: each kind against each, at each
/// relation in time.
class Accesses {
 public:
  using Touch = execution::Touch<Rational>;

  /// An access is of several of these at once.
  enum class Kind : std::uint8_t {
    a_read,
    a_read_by_an_effect,
    a_write,
    an_add,
    a_delete,
    an_update,
    an_additive_update,
    an_assignment_or_scaling,
    a_conditional_write,
    a_write_by_a_timed_literal,
    a_write_that_changes_nothing,
  };
  using Kinds = EnumSet<Kind>;

  /// Both must outlive it.
  Accesses(execution::World& world, Traits& traits) : world_(&world), traits_(&traits) {}

  /// All those of a time point, before they apply.
  void take(std::span<const Touch> touches);
  /// The cells that a step's invariant reads, at a time point of the step that has been taken.
  void take_invariant(std::span<const execution::Cell> cells, Index step, const Step& running,
                      const Rational& time);
  /// The cells that the goal reads, or a conjunct that makes the plan fail.
  void take_goal(std::span<const execution::Cell> cells);
  void take_unmet(std::span<const execution::Cell> cells);

  static void add_names(TraitNames& names);
  static void add_aims(Aims& aims);

 private:
  /// The accesses of one snap action to one cell.
  struct Visit {
    const execution::Event* event;
    Kinds kinds;
  };

  Kinds kinds_of(const Touch& touch) const;
  void note_pairs(std::size_t pattern, Kinds first, Kinds second);
  void note_last_writes(std::size_t pattern, std::span<const execution::Cell> cells);

  execution::World* world_;
  Traits* traits_;
  std::map<execution::Cell, std::vector<Visit>> history_;  ///< In the order of time.
  /// What has been noted, since most pairs come again and again.
  std::map<std::pair<std::size_t, Kind>, Kinds> noted_;
};

}  // namespace snapcheck::fuzz

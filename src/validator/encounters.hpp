#pragma once

#include <map>

#include "validator/blame.hpp"
#include "validator/region_marks.hpp"

namespace snapcheck::fast {

/// Finds the snap actions of steps and the events of the domain that would interfere if they were
/// simultaneous. They never are, but they count for the separation.
class Encounters {
 public:
  /// All that a snap action or a firing touches.
  struct Touches {
    Index event;
    SmallVector<Touch, 8> cells;
    RegionMarks::Regions regions;
  };

  void begin_time_point(World& world);

  // These two return the nearest clash with one of the other kind that came before.

  std::optional<Clash> add_snap_action(Touches snap, bool is_of_step, World& world);
  /// It has none with a snap action that has set it off.
  std::optional<Clash> add_firing(const Touches& firing, World& world);

 private:
  /// The latest touches of one kind.
  struct Record {
    Marks marks;
    RegionMarks regions;

    void add(const Touches& touches, World& world);
    std::optional<Clash> latest_clash(const Touches& touches, World& world);
  };

  std::optional<Clash> clash_with_bystander(const Touches& firing, World& world);
  std::set<Index> those_that_feed(const Touches& firing, World& world) const;

  Record firings_;
  Record steps_;  ///< Of the earlier time points.

  // The snap actions of the current time point.
  std::vector<Touches> current_steps_;
  std::set<Index> timed_literals_;
  std::multimap<Cell, Touch> by_cell_;
  std::multimap<Index, Index> by_region_;  ///< Those that read it.
};

}  // namespace snapcheck::fast

#pragma once

#include "execution/footprints.hpp"
#include "validator/marks.hpp"

namespace snapcheck::fast {

/// Goes with one Marks, for the regions that events read through rules and wide conditions. A
/// region may have millions of cells, but only the one that was written last can be the latest
/// conflict of a read. And that a cell was read needs no mark until somebody writes it.
class RegionMarks {
 public:
  using Regions = execution::Footprints::Regions;

  /// Before an event is checked: adds to the world's reads the last written cell of each region.
  void reveal_writes(const Regions& regions, const Marks& marks, World& world);
  /// Before a write is checked: marks the last read of a region that has the cell.
  void reveal_reads(Cell written, Marks& marks, World& world);

  /// These two count from the next commit() on.
  void note_reads(const Regions& regions, Index event);
  void note_write(const Touch& write) { writes_.push_back(write); }
  void commit(World& world);

 private:
  struct Latest {
    Index read = no_index;  ///< An event.
    Touch write{};
  };

  Latest& latest(Index region);
  void mark(const Touch& write, World& world);

  std::vector<Latest> latest_;                  ///< By region.
  std::size_t outlines_ = 0;                    ///< Of the regions that have seen all writes.
  std::vector<std::pair<Index, Index>> reads_;  ///< Each a region and an event.
  std::vector<Touch> writes_;
};

}  // namespace snapcheck::fast

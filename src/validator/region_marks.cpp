#include "validator/region_marks.hpp"

namespace snapcheck::fast {

RegionMarks::Latest& RegionMarks::latest(Index region) {
  if (region >= latest_.size()) latest_.resize(region + 1);
  return latest_[region];
}

void RegionMarks::mark(const Touch& write, World& world) {
  for (const Index region : world.footprints().regions_with(write.cell, world)) {
    Touch& last = latest(region).write;
    if (last.event == no_index || last.event < write.event) last = write;
  }
}

void RegionMarks::reveal_writes(const Regions& regions, const Marks& marks, World& world) {
  if (regions.empty()) return;
  if (const std::size_t outlines = world.footprints().outlines();
      std::exchange(outlines_, outlines) < outlines) {
    for (Cell cell = 0; cell < world.cells(); ++cell) {
      const Touch write =
          marks.latest_conflict({no_index, cell, Access::read}, world.is_fluent(cell));
      if (write.event != no_index) mark(write, world);
    }
  }
  for (const Index region : regions) {
    if (const Touch& write = latest(region).write; write.event != no_index) world.read(write.cell);
  }
}

void RegionMarks::reveal_reads(Cell written, Marks& marks, World& world) {
  for (const Index region : world.footprints().regions_with(written, world)) {
    if (const Index event = latest(region).read; event != no_index) {
      marks.mark({event, written, Access::read});
    }
  }
}

void RegionMarks::note_reads(const Regions& regions, Index event) {
  for (const Index region : regions) reads_.emplace_back(region, event);
}

void RegionMarks::commit(World& world) {
  for (const auto& [region, event] : reads_) latest(region).read = event;
  for (const Touch& write : writes_) mark(write, world);
  reads_.clear();
  writes_.clear();
}

}  // namespace snapcheck::fast

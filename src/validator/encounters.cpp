#include "validator/encounters.hpp"

namespace snapcheck::fast {
namespace {

bool is_write(const Touch& touch) { return touch.access != Access::read; }

template <typename Map>
auto values_at(const Map& map, Index key) {
  const auto [first, last] = map.equal_range(key);
  SmallVector<typename Map::mapped_type, 4> values;
  for (auto each = first; each != last; ++each) values.push_back(each->second);
  return values;
}

}  // namespace

void Encounters::Record::add(const Touches& touches, World& world) {
  marks.cover(world.cells());
  for (const Touch& touch : touches.cells) {
    marks.mark(touch);
    if (is_write(touch)) regions.note_write(touch);
  }
  regions.note_reads(touches.regions, touches.event);
  regions.commit(world);
}

std::optional<Clash> Encounters::Record::latest_clash(const Touches& touches, World& world) {
  marks.cover(world.cells());
  std::optional<Clash> latest;
  const auto consider = [&](const Touch& touch) {
    const Touch other = marks.latest_conflict(touch, world.is_fluent(touch.cell));
    if (other.event != no_index && (!latest || other.event > latest->earlier.event))
      latest = {other, touch};
  };
  world.reads().clear();
  regions.reveal_writes(touches.regions, marks, world);
  for (const Cell cell : world.reads()) consider({touches.event, cell, Access::read});
  for (const Touch& touch : touches.cells) {
    if (is_write(touch)) regions.reveal_reads(touch.cell, marks, world);
    consider(touch);
  }
  return latest;
}

void Encounters::begin_time_point(World& world) {
  for (const Touches& snap : current_steps_) steps_.add(snap, world);
  current_steps_.clear();
  timed_literals_.clear();
  by_cell_.clear();
  by_region_.clear();
}

std::optional<Clash> Encounters::add_snap_action(Touches snap, bool is_of_step, World& world) {
  for (const Touch& touch : snap.cells) by_cell_.emplace(touch.cell, touch);
  for (const Index region : snap.regions) by_region_.emplace(region, snap.event);
  if (is_of_step) return firings_.latest_clash(current_steps_.emplace_back(std::move(snap)), world);
  timed_literals_.insert(snap.event);
  return std::nullopt;
}

std::optional<Clash> Encounters::add_firing(const Touches& firing, World& world) {
  firings_.add(firing, world);
  const std::optional<Clash> at_once = clash_with_bystander(firing, world);
  return at_once ? at_once : steps_.latest_clash(firing, world);
}

/// A bystander is a step at this time that writes nothing that the firing reads, while another
/// snap action does.
std::optional<Clash> Encounters::clash_with_bystander(const Touches& firing, World& world) {
  if (current_steps_.size() + timed_literals_.size() < 2) return std::nullopt;
  const std::set<Index> feeders = those_that_feed(firing, world);
  if (feeders.empty()) return std::nullopt;
  for (const Touch& write : firing.cells) {
    if (!is_write(write)) continue;
    auto others = values_at(by_cell_, write.cell);
    for (const Index region : world.footprints().regions_with(write.cell, world)) {
      for (const Index reader : values_at(by_region_, region))
        others.push_back({reader, write.cell, Access::read});
    }
    for (const Touch& other : others) {
      const bool commutes = other.access == write.access && write.access != Access::replace;
      if (!commutes && !feeders.contains(other.event) && !timed_literals_.contains(other.event))
        return Clash{other, write};
    }
  }
  return std::nullopt;
}

std::set<Index> Encounters::those_that_feed(const Touches& firing, World& world) const {
  std::set<Index> found;
  for (const Touch& read : firing.cells) {
    if (is_write(read)) continue;
    for (const Touch& other : values_at(by_cell_, read.cell)) {
      if (is_write(other)) found.insert(other.event);
    }
  }
  if (firing.regions.empty()) return found;
  for (const auto& [cell, other] : by_cell_) {
    if (!is_write(other)) continue;
    const RegionMarks::Regions around = world.footprints().regions_with(cell, world);
    if (std::ranges::find_first_of(around, firing.regions) != around.end())
      found.insert(other.event);
  }
  return found;
}

}  // namespace snapcheck::fast

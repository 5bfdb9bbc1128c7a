// The Derivation's part for following changes.

#include "execution/derivation.hpp"
#include "support/limits.hpp"

namespace snapcheck::execution {
namespace {

/// How many times as much as the answers their upkeep may cost.
constexpr std::size_t patience = 3;

}  // namespace

void Derivation::wake(Cell cell, World& world) {
  queries_.begin_state();
  if (cell >= readings_.size()) return;
  for (const Reading& reading : readings_[cell]) {
    if (counts(reading)) suspect(reading.reader, world);
  }
  readings_[cell].clear();
}

/// Something that the node has read has changed, and may have made it less true.
void Derivation::suspect(Cell cell, World& world) {
  Node& suspected = nodes_[cell];
  if (suspected.due != Duty::none) return;
  auto& readings = readings_[cell];
  while (!readings.empty() && !counts(readings.back())) readings.pop_back();
  if (readings.empty()) {
    if (suspected.credit == 0) return forget(cell, world);
    --suspected.credit;
  }
  const bool may_be_held_up = suspected.is_recursive && suspected.truth.possibly;
  schedule(cell, may_be_held_up ? Duty::doubt : Duty::attempt);
}

void Derivation::catch_up(World& world) {
  if (jobs_.empty()) return;
  const std::size_t reads = world.reads().size();
  const std::size_t on_answers = spent_ - spent_on_upkeep_;
  bool is_worth_it = true;
  is_solving_ = true;
  try {
    while (is_worth_it && !jobs_.empty()) {
      do_next_job(world);
      spent_on_upkeep_ = spent_ - on_answers;
      is_worth_it = spent_on_upkeep_ <= patience * on_answers;
    }
  } catch (const LimitExceeded&) {
    // Whoever still needs the node will meet the limit again.
    world.reads().resize(reads);
    is_worth_it = false;
  }
  is_solving_ = false;
  if (!is_worth_it) forget_all(world);
}

void Derivation::doubt(Cell cell, World& world) {
  if (nodes_[cell].truth.surely) {
    doubted_ = cell;
    const std::optional<Kleene> result = work_out(cell, Duty::doubt, world);
    doubted_ = no_index;
    if (!result || result->surely) return;
  }
  Node& fallen = nodes_[cell];
  fallen.before_fall = std::exchange(fallen.truth, Kleene::of(false));
  schedule(cell, Duty::attempt);
  schedule(cell, Duty::report);
  for (const auto [reader, version] : readings_of(cell)) {
    if (nodes_[reader].rank == fallen.rank && nodes_[reader].truth.possibly) suspect(reader, world);
  }
}

/// Tells those above its stratum, and outside, that its truth has changed.
void Derivation::report(Cell cell, World& world) {
  for (const auto [reader, version] : readings_of(cell)) {
    if (nodes_[reader].rank != nodes_[cell].rank) suspect(reader, world);
  }
  if (std::exchange(nodes_[cell].is_watched, false)) world.add_outdated(cell);
}

/// No node that stays may have read it.
void Derivation::forget(Cell cell, World& world) {
  Node& forgotten = nodes_[cell];
  ++forgotten.version;
  forgotten.truth = Kleene::of(false);
  forgotten.before_fall.reset();
  forgotten.due = Duty::none;
  forgotten.is_current = false;
  if (std::exchange(forgotten.is_watched, false)) world.add_outdated(cell);
}

void Derivation::forget_all(World& world) {
  for (const Cell cell : std::exchange(known_, {})) {
    forget(cell, world);
    nodes_[cell].is_listed = false;
  }
  for (; !jobs_.empty(); jobs_.pop()) nodes_[jobs_.top().cell].due = Duty::none;
  doubted_ = no_index;
  spent_ = spent_on_upkeep_ = 0;
  queries_.begin_state();
}

}  // namespace snapcheck::execution

#include "validator/watches.hpp"

#include "execution/words.hpp"
#include "pddl/walk.hpp"

namespace snapcheck::fast {
namespace {

/// The place in the syntax tree, and just that part of the scope which it uses.
execution::Words key_of(std::span<const Formula> condition, const Scope& scope) {
  execution::Words key;
  execution::add_address(key, condition.data());
  walk(condition, Overloaded{
                      [&](const Term& term) {
                        if (term.is_variable() && term.index < scope.binding.size()) {
                          key.push_back(scope.binding[term.index]);
                        }
                      },
                      [&](const Duration&) { execution::add_number(key, *scope.time); },
                      [](const auto&) {},
                  });
  return key;
}

}  // namespace

Index Watches::acquire(std::span<const Formula> condition, const Scope& scope, Unmet::Role role,
                       World& world) {
  const execution::Words words = key_of(condition, scope);
  const Index key = keys_.intern({words.data(), words.size()});
  if (live_.empty()) {
    live_.reserve(8);
    watches_.reserve(8);
  }
  if (key == live_.size()) live_.push_back(no_index);
  if (live_[key] != no_index) {
    ++watches_[live_[key]].users;
    return live_[key];
  }
  if (spare_.empty()) {
    spare_.push_back(count_of(watches_));
    watches_.emplace_back().is_stale = false;
  }
  const Index number = live_[key] = spare_.back();
  spare_.pop_back();
  if (!watches_[number].is_stale) stale_.push_back(number);
  watches_[number] = {.condition = condition,
                      .query = wide_->query_of(condition, scope, world),
                      .scope = scope,
                      .key = key,
                      .birth = births_++,
                      .role = role};
  return number;
}

void Watches::release(Index watch) {
  if (--watches_[watch].users > 0) return;
  if (is_live(watch)) live_[watches_[watch].key] = no_index;
  spare_.push_back(watch);
}

void Watches::wake(Cell cell) {
  for (const Index reader : readers_.of(cell)) {
    if (is_live(reader) && !std::exchange(watches_[reader].is_stale, true))
      stale_.push_back(reader);
  }
  readers_.clear(cell);
}

Index Watches::recheck(World& world) {
  ++rounds_;
  Index broken = no_index;
  Index unknown = no_index;
  const auto older = [&](Index kept, Index other) {
    return kept != no_index && watches_[kept].birth < watches_[other].birth ? kept : other;
  };
  for (const Index number : stale_) {
    Watch& watch = watches_[number];
    watch.is_stale = false;
    if (!is_live(number)) continue;
    if (!watch.holds.possibly) watch.false_until = rounds_;
    world.reads().clear();
    watch.holds = watch.query == nullptr ? world.watch(watch.condition, watch.scope)
                                         : wide_->test(*watch.query, watch.scope, world);
    for (const Cell cell : world.reads()) readers_.add(cell, number);
    if (watch.holds.is_unknown()) unknown = older(unknown, number);
    if (watch.holds.possibly || watch.role == Unmet::Role::preference) continue;
    live_[watch.key] = no_index;
    if (watch.role == Unmet::Role::invariant) broken = older(broken, number);
  }
  stale_.clear();
  return broken != no_index ? broken : unknown;
}

}  // namespace snapcheck::fast

#include "validator/watches.hpp"

#include <bit>

#include "pddl/walk.hpp"

namespace snapcheck::fast {
namespace {

using Key = SmallVector<Index, 16>;

void add_address(Key& key, const void* pointer) {
  const auto address = static_cast<std::uint64_t>(std::bit_cast<std::uintptr_t>(pointer));
  key.push_back(static_cast<Index>(address));
  key.push_back(static_cast<Index>(address >> 32U));
}

/// The place in the syntax tree, and just that part of the scope which it uses.
Key key_of(std::span<const Formula> condition, const Scope& scope) {
  Key key;
  add_address(key, condition.data());
  walk(condition, Overloaded{
                      [&](const Term& term) {
                        if (term.is_variable() && term.index < scope.binding.size()) {
                          key.push_back(scope.binding[term.index]);
                        }
                      },
                      [&](const Duration&) {
                        for (const char digit : scope.time->str()) {
                          key.push_back(static_cast<Index>(digit));
                        }
                        key.push_back(no_index);
                      },
                      [](const auto&) {},
                  });
  return key;
}

}  // namespace

Index Watches::acquire(std::span<const Formula> condition, const Scope& scope, Unmet::Role role) {
  const Key words = key_of(condition, scope);
  const Index key = keys_.intern({words.data(), words.size()});
  if (live_.empty()) {
    live_.reserve(8);
    watches_.reserve(8);
    links_.reserve(16);
  }
  if (key == live_.size()) live_.push_back(no_index);
  if (live_[key] != no_index) {
    ++watches_[live_[key]].users;
    return live_[key];
  }
  live_[key] = count_of(watches_);
  watches_.push_back({.condition = condition, .scope = scope, .key = key, .role = role});
  return stale_.emplace_back(live_[key]);
}

void Watches::release(Index watch) {
  if (--watches_[watch].users == 0 && is_live(watch)) live_[watches_[watch].key] = no_index;
}

void Watches::wake(Cell cell) {
  if (cell >= first_link_.size()) return;
  for (Index* place = &first_link_[cell]; *place != no_index;) {
    Link& link = links_[*place];
    if (!is_live(link.watch)) {
      *place = link.next;
      continue;
    }
    if (!std::exchange(watches_[link.watch].is_stale, true)) stale_.push_back(link.watch);
    place = &link.next;
  }
}

void Watches::link(Index watch, World& world) {
  first_link_.resize(world.cells(), no_index);
  for (const Cell cell : world.reads()) {
    Index& first = first_link_[cell];
    if (first != no_index && links_[first].watch == watch) continue;
    links_.push_back({watch, first});
    first = count_of(links_) - 1;
  }
}

Index Watches::recheck(World& world) {
  ++rounds_;
  Index broken = no_index;
  Index unknown = no_index;
  for (const Index number : stale_) {
    Watch& watch = watches_[number];
    watch.is_stale = false;
    if (!is_live(number)) continue;
    if (!watch.holds.possibly) watch.false_until = rounds_;
    world.reads().clear();
    watch.holds = world.test(watch.condition, watch.scope);
    if (!std::exchange(watch.is_linked, true)) link(number, world);
    if (watch.holds.is_unknown()) unknown = std::min(unknown, number);
    if (watch.holds.possibly || watch.role == Unmet::Role::preference) continue;
    live_[watch.key] = no_index;
    if (watch.role == Unmet::Role::invariant) broken = std::min(broken, number);
  }
  stale_.clear();
  return broken != no_index ? broken : unknown;
}

}  // namespace snapcheck::fast

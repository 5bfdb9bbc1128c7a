#include "validator/watches.hpp"

#include "execution/words.hpp"
#include "pddl/walk.hpp"
#include "support/limits.hpp"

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

bool is_wide(std::span<const Formula> condition, Index scope, World& world) {
  bool has_many = condition.size() > execution::narrow;
  std::size_t variables = scope;
  walk(condition, Overloaded{
                      [&](const Variable& variable) {
                        ++variables;
                        has_many =
                            has_many || world.ranges().of(variable.type).size() > execution::narrow;
                      },
                      [&](const Compound& compound) {
                        has_many = has_many || compound.operands.size() > execution::narrow;
                      },
                      [](const auto&) {},
                  });
  // A query could not have more.
  return has_many && variables <= limits::nesting;
}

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
  live_[key] = count_of(watches_);
  watches_.push_back({.condition = condition,
                      .query = query_of(condition, count_of(scope.binding), world),
                      .scope = scope,
                      .key = key,
                      .role = role});
  return stale_.emplace_back(live_[key]);
}

void Watches::release(Index watch) {
  if (--watches_[watch].users == 0 && is_live(watch)) live_[watches_[watch].key] = no_index;
}

void Watches::wake(Cell cell) {
  for (const Index reader : readers_.of(cell)) {
    if (is_live(reader) && !std::exchange(watches_[reader].is_stale, true))
      stale_.push_back(reader);
  }
  readers_.clear(cell);
}

const execution::Query* Watches::query_of(std::span<const Formula> condition, Index scope,
                                          World& world) {
  if (!is_wide(condition, scope, world)) return nullptr;
  if (queries_ == nullptr) queries_ = &world.add_queries("invariants");
  const execution::Query*& query = compiled_[condition.data()];
  if (query == nullptr) query = &queries_->compile(condition, scope, world);
  return query;
}

/// Leaves what it rests on in the world's reads.
Kleene Watches::test(Watch& watch, World& world) {
  world.reads().clear();
  if (watch.query == nullptr) return world.watch(watch.condition, watch.scope);
  queries_->begin_state();
  Scope scope = watch.scope;
  return queries_->test(*watch.query, scope, world);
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
    watch.holds = test(watch, world);
    for (const Cell cell : world.reads()) readers_.add(cell, number);
    if (watch.holds.is_unknown()) unknown = std::min(unknown, number);
    if (watch.holds.possibly || watch.role == Unmet::Role::preference) continue;
    live_[watch.key] = no_index;
    if (watch.role == Unmet::Role::invariant) broken = std::min(broken, number);
  }
  stale_.clear();
  return broken != no_index ? broken : unknown;
}

}  // namespace snapcheck::fast

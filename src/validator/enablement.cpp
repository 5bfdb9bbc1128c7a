#include "validator/enablement.hpp"

namespace snapcheck::fast {

Enablement::Enablement(const std::vector<Action>& actions, World& world)
    : queries_(&world.add_queries("events and processes")) {
  for (Index number = 0; number < actions.size(); ++number) {
    const Action& action = actions[number];
    preconditions_.push_back(
        &queries_->compile(action.start.precondition, count_of(action.parameters), world));
    Binding arguments;
    world.ranges().for_each_match(action.parameters, action.start.precondition, true, arguments,
                                  [&] {
                                    Instance instance{number, arguments};
                                    const bool holds = test(instance, world);
                                    if (!holds && world.reads().empty()) return;
                                    instances_.push_back(std::move(instance));
                                    set_side(size() - 1, holds, world);
                                  });
  }
}

/// Leaves what it looked at in the world's reads.
bool Enablement::test(const Instance& instance, World& world) {
  world.reads().clear();
  Scope scope{instance.arguments};
  return queries_->test(*preconditions_[instance.action], scope, world).surely;
}

void Enablement::set_side(Index instance, bool is_enabled, World& world) {
  for (const Cell cell : world.reads()) readers_.add(cell, instance);
  if (std::exchange(instances_[instance].is_enabled, is_enabled) == is_enabled) return;
  if (enabled_.erase(instance) == 0) enabled_.insert(instance);
}

void Enablement::wake(Cell cell) {
  for (const Index reader : readers_.of(cell)) {
    if (!std::exchange(instances_[reader].is_awake, true)) awake_.push_back(reader);
  }
  readers_.clear(cell);
}

std::vector<Index> Enablement::refresh(World& world) {
  queries_->begin_state();
  std::vector<Index> changed;
  for (const Index number : awake_) {
    Instance& instance = instances_[number];
    instance.is_awake = false;
    const bool holds = test(instance, world);
    if (holds != instance.is_enabled) changed.push_back(number);
    set_side(number, holds, world);
  }
  awake_.clear();
  return changed;
}

}  // namespace snapcheck::fast

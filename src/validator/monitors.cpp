#include "validator/monitors.hpp"

#include "support/limits.hpp"

namespace snapcheck::fast {
namespace {

bool comes_first(const Breach& a, const Breach& b) {
  if (a.is_unknown != b.is_unknown) return a.is_unknown;
  return a.when && (!b.when || *a.when < *b.when);
}

}  // namespace

bool Monitors::are_needed(const Task& task) {
  return !task.domain.constraints.empty() || !task.problem.constraints.empty() ||
         !task.problem.preferences.empty();
}

Monitors::Monitors(World& world, const Rational* slack, HoldAfter reading, Listener listener)
    : slack_(slack),
      reading_(reading),
      listener_(std::move(listener)),
      queries_(&world.add_queries("constraints")) {
  const Task& task = world.task();
  for (const Preference& preference : task.problem.preferences) {
    goal_preferences_.push_back({.op = Modality::at_end, .p = preference.at_end});
    add({&goal_preferences_.back(), 1}, &preference.name, preference.variables, world, true);
  }
  for (const Constraints* section : {&task.domain.constraints, &task.problem.constraints}) {
    add(section->hard, nullptr, {}, world);
    for (const SoftConstraint& soft : section->soft)
      add(soft.parts, &soft.name, soft.variables, world);
  }
}

void Monitors::add(std::span<const Constraint> parts, const std::string* preference,
                   const std::vector<Variable>& variables, World& world, bool is_of_goal) {
  const std::size_t first = compiled_.size();
  for (const Constraint& part : parts) {
    const Index scope = count_of(variables) + count_of(part.variables);
    compiled_.push_back({&part, preference, &queries_->compile(part.p, scope, world),
                         &queries_->compile(part.q, scope, world), is_of_goal});
  }
  Binding binding;
  world.ranges().for_each(variables, binding, [&] {
    const Index group = preference == nullptr ? no_index : count_of(is_violated_);
    if (preference != nullptr) is_violated_.push_back(false);
    for (std::size_t i = 0; i < parts.size(); ++i) {
      world.ranges().for_each(parts[i].variables, binding,
                              [&] { begin(compiled_[first + i], binding, group, world); });
    }
  });
}

void Monitors::begin(const Compiled& compiled, const Binding& binding, Index group, World& world) {
  Instance instance{&compiled, binding, group, false, test(compiled, binding, world)};
  if (world.reads().empty()) return end_stretch(instance, nullptr);
  for (const Cell cell : world.reads()) readers_.add(cell, count_of(instances_));
  instances_.push_back(std::move(instance));
}

/// Leaves what it looked at in the world's reads.
Stretch Monitors::test(const Compiled& compiled, const Binding& binding, World& world) {
  world.reads().clear();
  Scope scope{.binding = binding, .slack = compiled.is_of_goal ? slack_ : nullptr};
  try {
    return {
        {}, queries_->test(*compiled.p, scope, world), queries_->test(*compiled.q, scope, world)};
  } catch (const LimitExceeded& limit) {
    throw LimitExceededIn(limit.what(), LimitExceededIn::Part::constraints);
  }
}

void Monitors::wake(Cell cell) {
  for (const Index reader : readers_.of(cell)) {
    if (!std::exchange(instances_[reader].is_awake, true)) awake_.push_back(reader);
  }
  readers_.clear(cell);
}

void Monitors::observe(const Root& time, World& world) {
  queries_->begin_state();
  ++states_;
  // Of those that break at once, the first is blamed, whatever woke them.
  std::ranges::sort(awake_);
  for (const Index number : awake_) {
    Instance& instance = instances_[number];
    instance.is_awake = false;
    Stretch next = test(*instance.compiled, instance.binding, world);
    for (const Cell cell : world.reads()) readers_.add(cell, number);
    if (next.p == instance.stretch.p && next.q == instance.stretch.q) continue;
    next.first = {time.value(), states_};
    end_stretch(instance, &time.value());
    instance.stretch = std::move(next);
  }
  awake_.clear();
}

void Monitors::finish() {
  for (Instance& instance : instances_) end_stretch(instance, nullptr);
}

void Monitors::end_stretch(Instance& instance, const Real* until) {
  const Compiled& compiled = *instance.compiled;
  std::optional<Breach> breach =
      instance.monitor.pass(*compiled.constraint, instance.stretch, until, reading_);
  if (!breach) return;
  const Broken broken{compiled.constraint, instance.binding, compiled.preference,
                      std::move(*breach)};
  has_unknown_goal_ = has_unknown_goal_ || (compiled.is_of_goal && broken.breach.is_unknown);
  const bool is_hard = instance.group == no_index;
  if ((is_hard || broken.breach.is_unknown) &&
      (!failure_ || comes_first(broken.breach, failure_->breach))) {
    failure_ = broken;
  }
  if (broken.breach.is_unknown || (!is_hard && is_violated_[instance.group])) return;
  if (!is_hard) is_violated_[instance.group] = true;
  listener_(broken);
}

}  // namespace snapcheck::fast

// The Sweep's part for what must hold while steps run.

#include "validator/sweep.hpp"

namespace snapcheck::fast {

void Sweep::watch_starting_steps() {
  for (const Event& event : schedule_.now()) {
    if (event.role == Event::Role::start && plan_->steps[event.source].duration != 0) {
      watch_invariants(event);
    }
  }
}

void Sweep::watch_invariants(const Event& start) {
  const Action& action = action_of(start);
  Running& running = running_[start.source];
  enter_scope(start);
  running.first_watch = count_of(held_);
  running.started = watches_.next_round();
  scope_.slack = slack_for(Unmet::Role::invariant);
  const auto watch = [&](const Formula& part) {
    held_.push_back(watches_.acquire({&part, 1}, scope_, Unmet::Role::invariant, world_));
  };
  for (const Formula& part : action.invariant) {
    if (wide_.query_of({&part, 1}, scope_, world_) != nullptr) {
      watch(part);
    } else {
      world_.ranges().for_each_conjunct({&part, 1}, scope_.binding, watch);
    }
  }
  watch_preferences(action, extras_of(start.source));
  scope_.slack = slack_for(Unmet::Role::effect_condition);
  Index next_memory = extras_of(start.source).first_memory;
  for (const ConditionalEffect& effect : action.end.conditional_effects) {
    if (!effect.spans_time()) continue;
    world_.ranges().for_each(effect.variables, scope_.binding, [&] {
      Memory& memory = memories_[next_memory++];
      if (!memory.has_held || effect.over_all.empty()) return;
      memory.watch = held_.emplace_back(
          watches_.acquire(effect.over_all, scope_, Unmet::Role::effect_condition, world_));
    });
  }
  running.watches = count_of(held_) - running.first_watch;
}

/// What their watches have seen is settled first, since other steps may go on using them.
void Sweep::release_ending_steps() {
  for (const Event& event : schedule_.now()) {
    if (event.role != Event::Role::end) continue;
    Running& running = running_[event.source];
    const auto close = [&](std::span<Memory> memories) {
      for (Memory& memory : memories) {
        if (memory.watch == no_index) continue;
        const Watches::Watch& watch = watches_[memory.watch];
        memory.has_held =
            memory.has_held && watch.holds.surely && watch.false_until <= running.started;
      }
    };
    const Extras& extras = extras_of(event.source);
    close(std::span(memories_).subspan(extras.first_memory, extras.memories));
    close(std::span(wishes_).subspan(extras.first_wish, extras.wishes));
    for (; running.watches > 0; --running.watches) {
      watches_.release(held_[running.first_watch + running.watches - 1]);
    }
  }
}

/// Shows the state to the watches and the monitors.
void Sweep::check_state() {
  const Index failed = watches_.recheck(world_);
  if (failed == no_index) {
    if (!monitors_ || blame_) return;
    monitors_->observe(now(), world_);
    if (halt_ != nullptr && halt_->breach.since->number == monitors_->states()) {
      fail(FailureKind::constraint, *halt_);
    }
    return;
  }
  const auto user = std::ranges::find_if(events(), [&](const Event& event) {
    if (event.role != Event::Role::start) return false;
    const Running& running = running_[event.source];
    return contains(std::span(held_).subspan(running.first_watch, running.watches), failed);
  });
  const Watches::Watch& watch = watches_[failed];
  fail(watch.holds.possibly ? FailureKind::undefined : FailureKind::invariant,
       Unmet{static_cast<Index>(user - events().begin()), watch.scope,
             Unmet::Conditions{watch.condition, watch.role}});
}

/// Where the fluents have no courses, a part of an invariant can still be known to fail: if no rate
/// could touch it, or if it is a comparison that misses by a margin.
void Sweep::check_whatever_follows(const Event& start) {
  const std::vector<bool> is_continuous = execution::continuous_functions(world_.task().domain);
  const auto could_move = [&](Cell cell) {
    return world_.is_fluent(cell) && is_continuous[world_.symbol(cell)];
  };
  const auto misses_by_margin = [&](Formula part) {
    auto* comparison = std::get_if<Comparison>(&part.node);
    if (comparison == nullptr) return false;
    if (comparison->op == Comparator::greater) comparison->op = Comparator::at_least;
    if (comparison->op == Comparator::less) comparison->op = Comparator::at_most;
    return !world_.test(part, scope_).possibly;
  };
  enter_scope(start);
  scope_.slack = slack_for(Unmet::Role::invariant);
  world_.ranges().for_each_conjunct(
      action_of(start).invariant, scope_.binding, [&](const Formula& part) {
        world_.reads().clear();
        const Kleene holds = world_.test(part, scope_);
        world_.read_through_rules();
        if (holds.surely ||
            (std::ranges::any_of(world_.reads(), could_move) && !misses_by_margin(part)))
          return;
        fail(holds.possibly ? FailureKind::undefined : FailureKind::invariant,
             Unmet{static_cast<Index>(&start - events().data()), scope_,
                   Unmet::Conditions{{&part, 1}, Unmet::Role::invariant}});
      });
}

}  // namespace snapcheck::fast

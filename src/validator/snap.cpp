// The Sweep's part for one event: its conditions, its effects, and its interference with others.

#include "validator/sweep.hpp"

namespace snapcheck::fast {

void Sweep::take_event(Index event) {
  event_ = event;
  const auto& [time, source, role] = events()[event];
  writes_.next_event();
  world_.reads().clear();
  if (role == Event::Role::timed_literal) {
    collect(world_.task().problem.timed_literals[source].effect);
    mark_touches(false);
    return;
  }

  const Action& action = action_of(events()[event]);
  const Snap& snap = role == Event::Role::end ? action.end : action.start;
  enter_scope(events()[event]);
  check_bounds(snap);
  demand(snap.precondition, Unmet::Role::precondition);
  const bool remembers = role == Event::Role::start && remember_start(action, source);
  const bool prefers = !action.preferences.empty() && check_preferences(action, events()[event]);
  collect(snap.effects);
  collect_conditional(snap, source);

  mark_touches(schedule_.now().size() > 1 && !remembers && !prefers && is_twin(snap));
}

/// Of an event of the domain, whose precondition is known to hold now or just after.
void Sweep::take_firing(const Snap& snap) {
  writes_.next_event();
  world_.reads().clear();
  read(snap.precondition, Unmet::Role::effect_condition);
  collect(snap.effects);
  collect_conditional(snap, no_index);
  mark_touches(is_twin(snap));
}

bool Sweep::is_twin(const Snap& snap) {
  return options_->equal_snaps == EqualSnaps::merged &&
         twins_.has_twin(snap, scope_, first_simultaneous_, world_);
}

void Sweep::check_bounds(const Snap& snap) {
  for (const DurationBound& bound : snap.bounds) {
    const std::optional<Real> limit = world_.evaluate(bound.value, scope_);
    if (!limit) {
      fail(FailureKind::undefined, Unmet{event_, scope_, &bound});
      continue;
    }
    const Rational& duration = *scope_.time;
    const Comparator met = duration < *limit ? Comparator::at_most : Comparator::at_least;
    if (duration == *limit || bound.op == met) continue;
    const Real miss = abs(duration - *limit);
    widest_miss_ = -least(-widest_miss_, -miss);
    if (miss > options_->duration_tolerance)
      fail(FailureKind::duration, Unmet{event_, scope_, &bound});
  }
}

Kleene Sweep::read(std::span<const Formula> condition, Unmet::Role role) {
  scope_.slack = slack_for(role);
  Kleene holds = Kleene::of(true);
  for (const Formula& part : condition) holds = holds & test(part);
  return holds;
}

/// A precondition must be true; any other condition only known.
Kleene Sweep::demand(std::span<const Formula> condition, Unmet::Role role) {
  const Kleene holds = read(condition, role);
  if (holds.is_unknown() || (!holds.surely && role == Unmet::Role::precondition)) {
    fail(holds.possibly ? FailureKind::undefined : FailureKind::precondition,
         Unmet{event_, scope_, Unmet::Conditions{condition, role}});
  }
  return holds;
}

void Sweep::read_as_regions(const Formula& part) {
  world_.footprints().add_patterns(part, scope_.binding, patterns_read_, world_);
}

/// A wide part is tested only where it has changed, and a joined one where it can matter. Yet both
/// read all their cells.
Kleene Sweep::test(const Formula& part) {
  const auto* query = std::holds_alternative<Atom>(part.node)
                          ? nullptr
                          : wide_.query_of({&part, 1}, scope_, world_);
  if (query == nullptr) {
    const std::size_t joined = world_.ranges().joined();
    const Kleene holds = world_.test(part, scope_);
    if (world_.ranges().joined() > joined) read_as_regions(part);
    return holds;
  }
  read_as_regions(part);
  const std::size_t reads = world_.reads().size();
  const Kleene holds = wide_.test(*query, scope_, world_);
  world_.reads().resize(reads);
  return holds;
}

/// Returns whether there was anything to remember.
bool Sweep::remember_start(const Action& action, Index step) {
  Extras& extras = extras_of(step);
  extras.first_memory = count_of(memories_);
  for (const ConditionalEffect& effect : action.end.conditional_effects) {
    if (!effect.spans_time()) continue;
    world_.ranges().for_each(effect.variables, scope_.binding, [&] {
      memories_.push_back({demand(effect.at_start, Unmet::Role::effect_condition).surely});
    });
  }
  extras.memories = count_of(memories_) - extras.first_memory;
  return (dynamics_ && add_rates(action, step)) || extras.memories > 0;
}

/// Returns whether any had a condition.
bool Sweep::add_rates(const Action& action, Index step) {
  Rates& rates = dynamics_->rates;
  Extras& extras = extras_of(step);
  extras.first_rate = rates.size();
  bool has_condition = false;
  for (const ContinuousEffect& effect : action.continuous_effects) {
    world_.ranges().for_each(effect.variables, scope_.binding, [&] {
      has_condition = has_condition || !effect.at_start.empty();
      if (!demand(effect.at_start, Unmet::Role::effect_condition).surely) return;
      rates.add(effect, scope_, {false, step}, world_);
    });
  }
  extras.rates = rates.size() - extras.first_rate;
  return has_condition;
}

/// Only the end of a step has effects across time.
void Sweep::collect_conditional(const Snap& snap, Index step) {
  Index remembered = 0;
  const auto is_still_due = [&] {
    return memories_[extras_of(step).first_memory + remembered++].has_held;
  };
  for (const ConditionalEffect& effect : snap.conditional_effects) {
    const auto take = [&] {
      // The condition of one that is no longer due is read all the same.
      const bool is_due = !effect.spans_time() || is_still_due();
      const Kleene holds = is_due && !world_.are_unknowns(Unknowns::spread)
                               ? demand(effect.condition, Unmet::Role::effect_condition)
                               : read(effect.condition, Unmet::Role::effect_condition);
      if (is_due && holds.surely) collect(effect.effects);
    };
    if (effect.spans_time()) {
      world_.ranges().for_each(effect.variables, scope_.binding, take);
      continue;
    }
    const std::size_t joined = world_.ranges().joined();
    world_.ranges().for_each_match(effect.variables, effect.condition, true, scope_.binding, take);
    if (world_.ranges().joined() > joined)
      read_as_regions({Quantified{Quantifier::forall, effect.variables, effect.condition}});
  }
}

void Sweep::collect(const Effects& effects) {
  if (listener_) listener_(event_, effects, scope_);
  for (const Atom& atom : effects.adds) {
    writes_.add_to_atom({event_, world_.cell(atom, scope_.binding), Access::add});
  }
  for (const Atom& atom : effects.deletes) {
    writes_.add_to_atom({event_, world_.cell(atom, scope_.binding), Access::remove});
  }
  for (const Update& update : effects.updates) collect(update);
}

void Sweep::collect(const Update& update) {
  const Cell cell = world_.cell(update.fluent, scope_.binding);
  std::optional<Real> operand = world_.evaluate(update.value, scope_);
  if (!operand || (update.op != Assignment::assign && !world_.is_known(cell)) ||
      (update.op == Assignment::scale_down && *operand == 0)) {
    if (!world_.are_unknowns(Unknowns::spread))
      return fail(FailureKind::undefined, Unmet{event_, scope_, &update});
    // Any number will do, since the fluent loses its value once all have been written.
    operand = 1;
    spoilt_.push_back({event_, cell});
  }
  const auto write = [&](Access access, Real amount) {
    writes_.add_to_fluent({event_, cell, access}, std::move(amount));
  };
  switch (update.op) {
    case Assignment::assign: write(Access::replace, std::move(*operand)); break;
    case Assignment::increase: write(Access::add, std::move(*operand)); break;
    case Assignment::decrease: write(Access::add, -*operand); break;
    case Assignment::scale_up: write(Access::replace, world_.value(cell) * *operand); break;
    case Assignment::scale_down: write(Access::replace, world_.value(cell) / *operand); break;
  }
}

/// An event is checked before it is marked, so that it cannot clash with itself. The exception is
/// two updates of one fluent. A twin adds nothing but the fluents that its duration bounds read.
void Sweep::mark_touches(bool is_twin) {
  const bool is_firing = event_ >= events().size();
  const bool is_ordered = !is_firing && options_->same_time == SameTime::ordered;
  // The writes so far can be had from the marks, but not from those that lag behind.
  has_regions_ =
      has_regions_ || is_ordered || !patterns_read_.empty() || !world_.task().domain.rules.empty();
  RegionMarks::Regions regions;
  if (has_regions_) regions = mark_regions(is_ordered);
  Marks& marks = is_firing ? dynamics_->marks : marks_;
  marks.cover(world_.cells());
  if (is_ordered) earlier_marks_.cover(world_.cells());
  const auto check = [&](const Touch& touch) {
    const bool is_fluent = world_.is_fluent(touch.cell);
    const Touch other = marks.latest_conflict(touch, is_fluent);
    if (other.event != no_index && other.event >= first_simultaneous_) {
      fail(FailureKind::interference, Clash{other, touch});
    } else if (!is_firing) {
      note_nearest({is_ordered ? earlier_marks_.latest_conflict(touch, is_fluent) : other, touch});
    }
  };
  const auto mark = [&](const Touch& touch) {
    marks.mark(touch);
    if (is_ordered) latest_touches_.push_back(touch);
  };
  const auto for_each_other_touch = [&](auto visit) {
    for (const Cell cell : world_.reads()) {
      if (!is_twin || world_.is_fluent(cell)) visit(Touch{event_, cell, Access::read});
    }
    if (!is_twin) writes_.for_each_of_atom(visit);
  };
  for_each_other_touch(check);
  writes_.for_each_of_fluent([&](const Touch& touch) {
    check(touch);
    mark(touch);
  });
  for_each_other_touch(mark);
  if (!blame_ && !world_.task().domain.events.empty()) note_encounter(std::move(regions));
}

void Sweep::note_encounter(RegionMarks::Regions regions) {
  Encounters::Touches touches{event_, {}, std::move(regions)};
  const auto add = [&](const Touch& touch) { touches.cells.push_back(touch); };
  for (const Cell cell : world_.reads()) add({event_, cell, Access::read});
  writes_.for_each_of_atom(add);
  writes_.for_each_of_fluent(add);
  Encounters& encounters = dynamics_->encounters;
  const std::optional<Clash> clash =
      event_ >= events().size()
          ? encounters.add_firing(touches, world_)
          : encounters.add_snap_action(std::move(touches), events()[event_].step() != no_index,
                                       world_);
  if (clash) note_separation(*clash);
}

/// Turns what is read through the rules and wide conditions into touches of the few cells at which
/// it can clash. Returns the regions that are read.
RegionMarks::Regions Sweep::mark_regions(bool is_ordered) {
  RegionMarks::Regions regions =
      world_.footprints().extend_reads_to_regions(std::exchange(patterns_read_, {}), world_);
  const auto take = [&](RegionMarks& region_marks, Marks& marks) {
    marks.cover(world_.cells());
    region_marks.reveal_writes(regions, marks, world_);
    region_marks.note_reads(regions, event_);
    const auto take_write = [&](const Touch& write) {
      region_marks.reveal_reads(write.cell, marks, world_);
      region_marks.note_write(write);
    };
    writes_.for_each_of_atom(take_write);
    writes_.for_each_of_fluent(take_write);
  };
  const bool is_firing = event_ >= events().size();
  RegionMarks& current = is_firing ? dynamics_->region_marks : region_marks_;
  take(current, is_firing ? dynamics_->marks : marks_);
  current.commit(world_);
  if (is_ordered) take(earlier_region_marks_, earlier_marks_);
  return regions;
}

void Sweep::note_nearest(const Clash& clash) {
  if (clash.earlier.event == no_index) return;
  if (!nearest_ || clash.earlier.event > nearest_->earlier.event) nearest_ = clash;
}

}  // namespace snapcheck::fast

// The Sweep's part for discretised time.

#include "validator/sweep.hpp"
#include "validator/turns.hpp"

namespace snapcheck::fast {

/// A time point after its steps, if it is not the last.
void Sweep::begin_stride() {
  Dynamics& dynamics = *dynamics_;
  if (event_times() == EventTimes::around_strides) settle();
  if (blame_) return;
  for (const Event& event : schedule_.now()) {
    if (event.role == Event::Role::start && extras_of(event.source).rates > 0)
      dynamics.driving.insert(event.source);
    if (event.role == Event::Role::end) dynamics.driving.erase(event.source);
  }
  const Rational end = options_->discretisation->after(schedule_.time().rational());
  if (end < schedule_.next_time().value()) schedule_.stop_at(end);
  watch_starting_steps();
  check_state();
  look_at_goal();
  dynamics.processes.activate_enabled(dynamics.rates, world_);
  dynamics.rates.commit(schedule_.time());
  dynamics.has_stride_ahead = true;
}

/// Writes the values that are reached at the next time point.
void Sweep::take_stride() {
  Dynamics& dynamics = *dynamics_;
  dynamics.reached.clear();
  if (!std::exchange(dynamics.has_stride_ahead, false)) return;
  const Rational length = (schedule_.next_time().value() - schedule_.time()).rational();
  const auto enabled = [&]() -> const std::set<Index>& {
    return dynamics.processes.enabled(world_);
  };
  const auto rates_of = [&](Index process) {
    return dynamics.processes.rates_of(process, dynamics.rates, world_);
  };
  std::vector<Index> rates;
  for (const Index step : dynamics.driving) {
    for (Index i = 0; i < extras_of(step).rates; ++i)
      rates.push_back(extras_of(step).first_rate + i);
  }
  const Turns turns = options_->discretisation->processes;
  if (turns == Turns::together) {
    for (const Index process : enabled()) append(rates, rates_of(process));
    act_together(rates, length);
    return;
  }
  const auto act_in_turn = [&](const std::vector<Index>& some) {
    return std::ranges::all_of(some, [&](Index rate) { return act_together({&rate, 1}, length); });
  };
  take_turns(turns, false, enabled, [&](Index process) { return act_in_turn(rates_of(process)); });
  if (!blame_) act_in_turn(rates);
}

/// Returns false if that fails.
bool Sweep::act_together(std::span<const Index> rates, const Rational& length) {
  std::map<Cell, std::optional<Real>> sums;
  for (const Index number : rates) {
    const Rates::Rate& rate = dynamics_->rates[number];
    const auto [entry, is_new] = sums.try_emplace(rate.fluent);
    std::optional<Real>& sum = entry->second;
    if (is_new && world_.is_known(rate.fluent)) sum = world_.value(rate.fluent);
    world_.reads().clear();
    std::optional<Real> slope = world_.evaluate(rate.effect->rate, rate.scope);
    if (sum && slope) {
      if (rate.effect->op == Assignment::decrease) slope = -*slope;
      *sum += *slope * length;
      dynamics_->rates.note_share(number, *slope);
    } else if (world_.are_unknowns(Unknowns::spread)) {
      sum.reset();
    } else {
      fail(FailureKind::undefined, Stall{Stall::Reason::no_value, {number}});
      return false;
    }
  }
  for (const auto& [fluent, sum] : sums) {
    if (sum) {
      world_.assign(fluent, dynamics_->reached[fluent] = options_->discretisation->kept(*sum));
    } else {
      world_.unset(fluent);
      dynamics_->reached.erase(fluent);
    }
    announce(fluent);
  }
  announce_outdated();
  return true;
}

/// An invariant may reach its bound at the end of its step, but not pass it in the last stride.
void Sweep::check_overshoot() {
  for (const Event& event : schedule_.now()) {
    if (event.role == Event::Role::end && plan_->steps[event.source].duration != 0)
      check_whatever_follows(event);
  }
}

}  // namespace snapcheck::fast

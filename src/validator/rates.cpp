#include "validator/rates.hpp"

#include "pddl/walk.hpp"

namespace snapcheck::fast {

Index Rates::add(const ContinuousEffect& effect, const Scope& scope, Owner owner, World& world) {
  const Cell fluent = world.cell(effect.fluent, scope.binding);
  if (fluent >= targets_.size()) targets_.resize(fluent + 1);
  targets_[fluent].rates.push_back(size());
  rates_.push_back({&effect, {scope.binding, scope.time}, owner, fluent});
  return size() - 1;
}

std::span<const Index> Rates::of(Cell cell) const {
  return cell < targets_.size() ? std::span(targets_[cell].rates) : std::span<const Index>();
}

void Rates::set_active(Index rate, bool is_active) {
  if (std::exchange(rates_[rate].is_active, is_active) == is_active) return;
  Index& active = targets_[rates_[rate].fluent].active;
  active = is_active ? active + 1 : active - 1;
  switched_.push_back(rate);
  make_stale(rate);
}

void Rates::make_stale(Index rate) {
  if (std::exchange(rates_[rate].is_stale, true)) return;
  targets_[rates_[rate].fluent].stale.push_back(rate);
  make_dirty(rates_[rate].fluent);
}

void Rates::make_dirty(Cell fluent) {
  if (!std::exchange(targets_[fluent].is_dirty, true)) dirty_.push_back(fluent);
}

void Rates::make_readers_stale(Cell cell) {
  for (const Index reader : readers_.of(cell)) {
    if (rates_[reader].is_active) make_stale(reader);
  }
  readers_.clear(cell);
}

void Rates::wake(Cell cell) {
  if (is_changing(cell)) make_dirty(cell);
  make_readers_stale(cell);
}

std::optional<Stall> Rates::update(World& world) {
  // The list grows as it is gone through.
  for (std::size_t done = 0; done < dirty_.size();) make_readers_stale(dirty_[done++]);
  if (std::optional<Stall> stall = examine(world)) return stall;
  const std::vector<Cell> order = in_order_of_reading();
  if (order.size() < dirty_.size()) return feedback();
  for (const Cell fluent : order) integrate(fluent, world);
  dirty_.clear();
  return std::nullopt;
}

/// Notes what the stale rates read. A missing value comes before a division.
std::optional<Stall> Rates::examine(World& world) {
  std::optional<Stall> stall;
  for (const Cell fluent : dirty_) {
    for (const Index number : targets_[fluent].stale) {
      Rate& rate = rates_[number];
      if (!rate.is_active) continue;
      world.reads().clear();
      if (!world.evaluate(rate.effect->rate, rate.scope) || !world.is_set(fluent)) {
        return Stall{Stall::Reason::no_value, {number}};
      }
      rate.reads.assign(world.reads().begin(), world.reads().end());
      for (const Cell cell : rate.reads) {
        readers_.add(cell, number);
        if (!is_dirty(cell)) continue;
        targets_[cell].dependents.push_back(fluent);
        ++targets_[fluent].waits_for;
      }
      if (const Cell divisor = changing_divisor_in(rate, world); divisor != no_index) {
        stall = {Stall::Reason::division, {number}, {divisor}};
      }
    }
  }
  return stall;
}

Cell Rates::changing_divisor_in(const Rate& rate, World& world) const {
  Cell found = no_index;
  for_each<Arithmetic>(rate.effect->rate, [&](const Arithmetic& arithmetic) {
    if (arithmetic.op != Operator::divide) return;
    for_each<Fluent>(arithmetic.operands[1], [&](const Fluent& fluent) {
      if (const Cell cell = world.cell(fluent, rate.scope.binding); is_changing(cell)) found = cell;
    });
  });
  return found;
}

/// The dirty fluents, each after those that its rates read. Those on or behind a cycle are left
/// out.
std::vector<Cell> Rates::in_order_of_reading() {
  std::vector<Cell> order;
  std::ranges::copy_if(dirty_, std::back_inserter(order),
                       [&](Cell fluent) { return targets_[fluent].waits_for == 0; });
  for (std::size_t done = 0; done < order.size();) {
    for (const Cell dependent : std::exchange(targets_[order[done++]].dependents, {})) {
      if (--targets_[dependent].waits_for == 0) order.push_back(dependent);
    }
  }
  return order;
}

/// Follows what is still waited for, until it comes round.
Stall Rates::feedback() const {
  const auto waits = [&](Cell cell) { return is_dirty(cell) && targets_[cell].waits_for > 0; };
  std::vector<Index> path;
  std::map<Cell, std::ptrdiff_t> places;
  Cell fluent = *std::ranges::find_if(dirty_, waits);
  while (places.emplace(fluent, std::ssize(path)).second) {
    path.push_back(*std::ranges::find_if(targets_[fluent].stale, [&](Index rate) {
      return rates_[rate].is_active && std::ranges::any_of(rates_[rate].reads, waits);
    }));
    fluent = *std::ranges::find_if(rates_[path.back()].reads, waits);
  }
  return {Stall::Reason::feedback, {path.begin() + places[fluent], path.end()}};
}

void Rates::integrate(Cell fluent, World& world) {
  Target& target = targets_[fluent];
  target.is_dirty = false;
  for (const Index number : std::exchange(target.stale, {})) {
    Rate& rate = rates_[number];
    rate.is_stale = false;
    if (std::exchange(rate.is_summed, rate.is_active)) target.slope = target.slope - rate.share;
    if (!rate.is_active) continue;
    rate.share = world.curve(rate.effect->rate, rate.scope).numerator();
    if (rate.effect->op == Assignment::decrease) rate.share = -rate.share;
    target.slope = target.slope + rate.share;
  }
  if (!world.is_set(fluent)) return;
  const Polynomial gain = target.slope.integral();
  check_degree(gain);
  const Real offset = world.value(fluent) - gain(world.motion()->now().value());
  world.set_course(fluent, gain + Polynomial(offset));
}

void Rates::commit(const Real& time) {
  for (const Index number : std::exchange(switched_, {})) {
    Rate& rate = rates_[number];
    if (rate.is_active == rate.since.has_value()) continue;
    targets_[rate.fluent].was_driven = true;
    rate.since.reset();
    (rate.is_active ? rate.since : rate.until) = time;
  }
}

}  // namespace snapcheck::fast

#include "validator/rates.hpp"

#include "number/undecided.hpp"
#include "pddl/print.hpp"

namespace snapcheck::fast {
namespace {

std::optional<Quotient> share_of(const Rates::Rate& rate, const SignOf& sign_of,
                                 const World::StandIn& stand_in, World& world) {
  std::optional<Quotient> share = world.curve(rate.effect->rate, rate.scope, sign_of, stand_in);
  if (share && rate.effect->op == Assignment::decrease) share->numerator = -share->numerator;
  return share;
}

}  // namespace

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
  if (is_changing(cell)) {
    make_dirty(cell);
    // Its course may have ended at the one instant at which a rate, say (/ 0 (x)), has no value.
    for (const Index rate : targets_[cell].others) make_stale(rate);
  }
  make_readers_stale(cell);
}

std::optional<Stall> Rates::update(World& world) {
  // The list grows as it is gone through.
  for (std::size_t done = 0; done < dirty_.size();) make_readers_stale(dirty_[done++]);
  if (std::optional<Stall> stall = examine(world)) return stall;
  for (const Cell fluent : in_order_of_reading()) {
    if (std::optional<Stall> stall = integrate({&fluent, 1}, world)) return stall;
  }
  // What is left is on a cycle, or behind one.
  std::erase_if(dirty_, [&](Cell fluent) { return !is_dirty(fluent); });
  std::ranges::sort(dirty_);
  return dirty_.empty() ? std::nullopt : integrate(std::exchange(dirty_, {}), world);
}

/// Notes what the stale rates read.
std::optional<Stall> Rates::examine(World& world) {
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
    }
  }
  return std::nullopt;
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

void Rates::take_out_stale(Target& target) {
  for (const Index number : std::exchange(target.stale, {})) {
    Rate& rate = rates_[number];
    rate.is_stale = false;
    if (std::exchange(rate.is_summed, false)) {
      target.slope = --target.summed == 0 ? Curve() : target.slope - rate.share;
    } else if (const auto place = std::ranges::find(target.others, number);
               place != target.others.end()) {
      target.others.erase(place);
    }
    if (rate.is_active) target.others.push_back(number);
  }
}

/// Solves for some fluents at once, which must be sorted. All else that they read has its course.
std::optional<Stall> Rates::integrate(std::span<const Cell> fluents, World& world) {
  InitialValueProblem problem{world.motion()->now().value(), {}, {}};
  for (const Cell fluent : fluents) {
    Target& target = targets_[fluent];
    target.is_dirty = false;
    target.waits_for = 0;
    target.dependents.clear();
    take_out_stale(target);
    // It has had a rate that never came to act.
    if (!world.is_set(fluent)) return std::nullopt;
    problem.values.push_back(world.value(fluent));
  }
  problem.rate_of = [&](std::size_t i, const auto& value_of, const SignOf& sign_of) {
    const auto stand_in = [&](Cell cell) -> std::optional<Curve> {
      const auto place = std::ranges::lower_bound(fluents, cell);
      if (place == fluents.end() || *place != cell) return std::nullopt;
      return value_of(static_cast<std::size_t>(place - fluents.begin()));
    };
    return slope_of(targets_[fluents[i]], sign_of, stand_in, world);
  };
  std::optional<std::vector<Course>> courses;
  try {
    courses = solve(problem);
  } catch (const Undecided& undecided) {
    const Fluent fluent = world.fluent(fluents[undecided.fluent.value()]);
    return Stall{
        Stall::Reason::undecided, {}, {}, undecided.named(print(fluent, world.task())).what()};
  }
  if (!courses) return Stall{Stall::Reason::no_value, {undefined_}};
  for (std::size_t i = 0; i < fluents.size(); ++i)
    world.set_course(fluents[i], std::move((*courses)[i]));

  const SignOf sign_after = [&](const Curve& curve) { return curve.sign_after(problem.start); };
  for (const Cell fluent : fluents) {
    for (const Index number : targets_[fluent].others)
      rates_[number].share =
          share_of(rates_[number], sign_after, {}, world).value_or(Quotient{}).curve();
  }
  return std::nullopt;
}

std::optional<Quotient> Rates::slope_of(Target& target, const SignOf& sign_of,
                                        const World::StandIn& stand_in, World& world) {
  std::optional<Quotient> rest;
  undefined_ = no_index;
  bool is_plain = true;
  const SignOf noted_sign = [&](const Curve& curve) {
    is_plain = false;
    return sign_of(curve);
  };
  const World::StandIn noted_stand_in = [&](Cell cell) {
    std::optional<Curve> curve = stand_in(cell);
    is_plain = is_plain && !curve;
    return curve;
  };
  for (const Index number : std::exchange(target.others, {})) {
    Rate& rate = rates_[number];
    is_plain = true;
    std::optional<Quotient> share = share_of(rate, noted_sign, noted_stand_in, world);
    rate.is_summed = share && is_plain && share->numerator.polynomial() != nullptr;
    if (rate.is_summed) {
      rate.share = std::move(share->numerator);
      target.slope = target.slope + rate.share;
      ++target.summed;
      continue;
    }
    target.others.push_back(number);
    if (!share) undefined_ = number;
    if (share) rest = rest ? applied(Operator::add, *rest, *share, sign_of) : share;
  }
  if (undefined_ != no_index) return std::nullopt;
  return rest ? applied(Operator::add, *rest, {target.slope}, sign_of) : Quotient{target.slope};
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

#include "semantics/happening_flow.hpp"

#include "pddl/progress.hpp"
#include "semantics/evaluate.hpp"

namespace snapcheck::reference {
namespace {

using Sides = std::vector<bool>;
using Motion = std::variant<Interval, FailureKind>;

/// Takes each fluent once all that its rates read is known. Those that are left drive each other,
/// and are taken together.
Motion integrate(Rates waiting, Interval interval) {
  const auto is_undefined = [&](const GroundRate* rate) {
    return !value(rate->value, *interval.first) || !interval.first->values[rate->fluent];
  };
  if (std::ranges::any_of(waiting, is_undefined)) return FailureKind::undefined;
  Set open;
  for (const GroundRate* rate : waiting) open.insert(rate->fluent);
  while (!open.empty()) {
    Set ready = open;
    for (const GroundRate* rate : waiting) {
      if (!disjoint(fluents_read(rate->value), open)) ready.erase(rate->fluent);
    }
    if (ready.empty()) ready = open;
    if (const auto kind = interval.solve_for(ready, waiting)) return *kind;
    open -= ready;
    std::erase_if(waiting, [&](const GroundRate* rate) { return ready.contains(rate->fluent); });
  }
  return interval;
}

Motion under(const Sides& active, const Interval& still, const GroundPlan& plan) {
  Rates rates = rates_of_steps(plan, still.from, *still.first);
  for (std::size_t i = 0; i < active.size(); ++i) {
    if (!active[i]) continue;
    for (const GroundRate& rate : plan.processes[i].rates) rates.push_back(&rate);
  }
  return integrate(std::move(rates), still);
}

Sides sides_in_first_piece(const Interval& interval, const GroundPlan& plan) {
  if (plan.processes.empty()) return {};
  const Real first_cut = Cuts(interval, {}, plan, 0).after(interval.from);
  return sides_of_processes(plan, interval.state_at(between(interval.from, first_cut)));
}

/// `successors` leads from `first` round a cycle.
Motion at_rest(const std::map<Sides, Sides>& successors, const Sides& first, const Interval& still,
               const GroundPlan& plan) {
  Sides always = first;
  Sides ever = first;
  for (Sides sides = successors.at(first); sides != first; sides = successors.at(sides)) {
    for (std::size_t i = 0; i < sides.size(); ++i) {
      always[i] = always[i] && sides[i];
      ever[i] = ever[i] || sides[i];
    }
  }
  Motion motion = under(always, still, plan);
  const auto* interval = std::get_if<Interval>(&motion);
  if (interval == nullptr) return motion;
  const auto moves = [&](Index fluent) {
    return interval->flow.contains(fluent) && !interval->flow.at(fluent).value.constant();
  };
  const Sides next = sides_in_first_piece(*interval, plan);
  for (std::size_t i = 0; i < next.size(); ++i) {
    if (always[i] == ever[i]
            ? next[i] != always[i]
            : std::ranges::any_of(fluents_read(plan.processes[i].precondition, plan.rules),
                                  moves)) {
      return FailureKind::unsupported;
    }
  }
  return motion;
}

}  // namespace

Motion set_in_motion(const Interval& still, const GroundPlan& plan) {
  std::map<Sides, Sides> successors;
  Sides sides = sides_of_processes(plan, *still.first);
  while (!successors.contains(sides)) {
    check_process_sets(successors.size() + 1);
    Motion motion = under(sides, still, plan);
    if (std::holds_alternative<FailureKind>(motion)) return motion;
    const Sides& next = successors[sides] = sides_in_first_piece(std::get<Interval>(motion), plan);
    if (next == sides) return motion;
    sides = next;
  }
  return at_rest(successors, sides, still, plan);
}

Cuts::Cuts(const Interval& interval, Formulas formulas, const GroundPlan& plan, Rational slack)
    : interval_(&interval), formulas_(std::move(formulas)), slack_(std::move(slack)) {
  for (const GroundProcess& process : plan.processes) formulas_.push_back(&process.precondition);
  for (const SnapAction& event : plan.events) formulas_.push_back(&event.precondition);
}

Sides sides_of_processes(const GroundPlan& plan, const GroundState& state) {
  Sides sides;
  for (const GroundProcess& process : plan.processes) {
    sides.push_back(truth(process.precondition, state) == Truth::yes);
  }
  return sides;
}

}  // namespace snapcheck::reference

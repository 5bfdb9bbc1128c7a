#include "semantics/happening_flow.hpp"

#include "pddl/progress.hpp"
#include "semantics/evaluate.hpp"

namespace snapcheck::reference {
namespace {

using Sides = std::vector<bool>;
using Motion = std::variant<Interval, FailureKind>;

/// Takes the fluents one by one, each once all that its rates read is known.
Motion integrate(Rates waiting, Interval interval) {
  const auto is_undefined = [&](const GroundRate* rate) {
    return !value(rate->value, *interval.first) || !interval.first->values[rate->fluent];
  };
  if (std::ranges::any_of(waiting, is_undefined)) return FailureKind::undefined;
  Set open;
  Set divisors;
  for (const GroundRate* rate : waiting) {
    open.insert(rate->fluent);
    divisors += divisors_in(rate->value);
  }
  if (!disjoint(open, divisors)) return FailureKind::unsupported;
  while (!open.empty()) {
    Set ready = open;
    for (const GroundRate* rate : waiting) {
      if (!disjoint(fluents_read(rate->value), open)) ready.erase(rate->fluent);
    }
    if (ready.empty()) return FailureKind::unsupported;
    for (const Index fluent : ready) {
      Polynomial slope;
      for (const GroundRate* rate : waiting) {
        if (rate->fluent == fluent) slope = slope + interval.course_of(rate->value);
      }
      const Polynomial course = slope.integral();
      check_degree(course);
      const Real offset = interval.first->values[fluent].value() - course(interval.from);
      interval.flow[fluent] = course + Polynomial(offset);
    }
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
  return sides_of_processes(plan, interval.state_at(Cuts(interval, {}, plan, 0).time_after(0)));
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
    return interval->flow.contains(fluent) && !interval->flow.at(fluent).derivative().is_zero();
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

Cuts::Cuts(const Interval& interval, Formulas formulas, const GroundPlan& plan,
           const Rational& slack)
    : instants_{interval.from} {
  for (const GroundProcess& process : plan.processes) formulas.push_back(&process.precondition);
  for (const SnapAction& event : plan.events) formulas.push_back(&event.precondition);
  append(instants_, interval.critical_instants(formulas, slack));
  instants_.emplace_back(interval.until);
}

Sides sides_of_processes(const GroundPlan& plan, const GroundState& state) {
  Sides sides;
  for (const GroundProcess& process : plan.processes) {
    sides.push_back(truth(process.precondition, state) == Truth::yes);
  }
  return sides;
}

}  // namespace snapcheck::reference

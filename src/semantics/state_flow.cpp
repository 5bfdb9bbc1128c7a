#include "semantics/state_flow.hpp"

#include "pddl/progress.hpp"

namespace snapcheck::reference {
namespace {

template <typename Ground>
Formulas preconditions_of(const std::vector<Ground>& all) {
  Formulas formulas;
  for (const Ground& each : all) formulas.push_back(&each.precondition);
  return formulas;
}

/// Whether the transitive closure of "has a rate that reads" has a fluent read itself.
bool has_feedback(const Rates& rates) {
  std::map<Index, Set> reads;
  for (const GroundRate* rate : rates) reads[rate->fluent] += fluents_read(rate->value);
  for (const auto& [middle, further] : reads) {
    if (further.contains(middle)) return true;
    for (auto& [fluent, own] : reads) {
      if (own.contains(middle)) own += further;
    }
  }
  return false;
}

/// Picard's iteration: from constants, integrate all rates again and again. Without feedback that
/// ends, at the solution.
std::optional<FailureKind> solve(const Rates& rates, Interval& interval) {
  const GroundState& state = *interval.first;
  Flow constants;
  Set changing;
  for (const GroundRate* rate : rates) {
    if (!state.values[rate->fluent] || !value(rate->value, state)) return FailureKind::undefined;
    constants[rate->fluent] = Polynomial(*state.values[rate->fluent]);
    changing.insert(rate->fluent);
  }
  const auto divides = [&](const GroundRate* rate) {
    return !disjoint(divisors_in(rate->value), changing);
  };
  if (has_feedback(rates) || std::ranges::any_of(rates, divides)) return FailureKind::unsupported;
  for (interval.flow = constants;;) {
    Flow next = constants;
    for (const GroundRate* rate : rates) {
      const Polynomial gain = interval.course_of(rate->value).integral();
      check_degree(gain);
      next[rate->fluent] = next[rate->fluent] + gain - Polynomial(gain(interval.from));
    }
    if (next == interval.flow) return std::nullopt;
    interval.flow = std::move(next);
  }
}

std::optional<FailureKind> solve(const Set& active, const GroundPlan& plan, Interval& interval) {
  Rates rates = rates_of_steps(plan, interval.from, *interval.first);
  for (const Index process : active) {
    for (const GroundRate& rate : plan.processes[process].rates) rates.push_back(&rate);
  }
  return solve(rates, interval);
}

Set processes_just_after(const GroundPlan& plan, const Interval& interval) {
  if (plan.processes.empty()) return {};
  return enabled(plan.processes, interval.state_just_after(preconditions_of(plan.processes)));
}

/// Takes the processes that all sets of a cycle have, if the others then have no reason to run.
std::optional<FailureKind> break_cycle(std::span<const Set> cycle, const GroundPlan& plan,
                                       Interval& interval) {
  Set others;
  for (const Set& set : cycle) {
    for (const Index process : set) {
      const auto lacks_it = [&](const Set& each) { return !each.contains(process); };
      if (std::ranges::any_of(cycle, lacks_it)) others.insert(process);
    }
  }
  Set common = cycle.front();
  common -= others;
  if (const auto kind = solve(common, plan, interval)) return kind;
  for (const Index process : others) {
    const Set reads = fluents_read(plan.processes[process].precondition, plan.rules);
    for (const auto& [fluent, course] : interval.flow) {
      if (course.degree() > 0 && reads.contains(fluent)) return FailureKind::unsupported;
    }
  }
  Set outside = processes_just_after(plan, interval);
  outside -= others;
  return outside == common ? std::nullopt : std::optional(FailureKind::unsupported);
}

}  // namespace

std::optional<FailureKind> find_flow(const GroundPlan& plan, Interval& interval) {
  for (std::vector<Set> tried{enabled(plan.processes, *interval.first)};;) {
    if (const auto kind = solve(tried.back(), plan, interval)) return kind;
    Set next = processes_just_after(plan, interval);
    if (next == tried.back()) return std::nullopt;
    if (const auto again = std::ranges::find(tried, next); again != tried.end()) {
      return break_cycle({again, tried.end()}, plan, interval);
    }
    tried.push_back(std::move(next));
    check_process_sets(tried.size());
  }
}

Set events_just_after(const GroundPlan& plan, const Interval& interval) {
  if (plan.events.empty()) return {};
  return enabled(plan.events, interval.state_just_after(preconditions_of(plan.events)));
}

Real next_time_point(const GroundPlan& plan, const Interval& interval) {
  if (!plan.is_autonomous || interval.flow.empty()) return interval.until;
  Formulas all = preconditions_of(plan.processes);
  append(all, preconditions_of(plan.events));
  std::optional<Set> at_first;
  Real next = interval.until;
  for_each_state(interval, all, 0, [&](const Real& time, const GroundState& state) {
    const Set processes = enabled(plan.processes, state);
    if (!at_first) at_first = processes;
    if (processes == at_first && enabled(plan.events, state).empty()) return false;
    next = time;
    return true;
  });
  return next;
}

}  // namespace snapcheck::reference

#include "semantics/state_flow.hpp"

#include "number/undecided.hpp"
#include "pddl/progress.hpp"

namespace snapcheck::reference {
namespace {

template <typename Ground>
Formulas preconditions_of(const std::vector<Ground>& all) {
  Formulas formulas;
  for (const Ground& each : all) formulas.push_back(&each.precondition);
  return formulas;
}

bool has_function(const GroundExpression& expression) {
  const auto* arithmetic = std::get_if<GroundExpression::Arithmetic>(&expression.node);
  return arithmetic != nullptr &&
         (is_elementary(arithmetic->op) || std::ranges::any_of(arithmetic->operands, has_function));
}

/// Picard's iteration: from constants, integrate all rates again and again. Without feedback that
/// ends, at the solution. Returns false once a rate is no polynomial within the limit on the
/// degree.
bool iterate(const Rates& rates, Interval& interval) {
  // With a root in a rate, the solution that it finds need not be the only one.
  for (const GroundRate* rate : rates) {
    if (has_function(rate->value)) return false;
  }
  std::map<Index, Polynomial> constants;
  for (const GroundRate* rate : rates)
    constants[rate->fluent] = Polynomial(*interval.first->values[rate->fluent]);
  for (std::map<Index, Polynomial> last = constants;;) {
    for (const auto& [fluent, polynomial] : last) interval.flow[fluent] = {Curve(polynomial)};
    std::map<Index, Polynomial> next = constants;
    for (const GroundRate* rate : rates) {
      const std::optional<Polynomial> slope = interval.polynomial_of(rate->value);
      if (!slope) return false;
      const Polynomial gain = slope->integral();
      next[rate->fluent] = next[rate->fluent] + gain - Polynomial(gain(interval.from));
    }
    if (next == last) return true;
    last = std::move(next);
  }
}

std::optional<FailureKind> solve(const Rates& rates, Interval& interval) {
  const GroundState& state = *interval.first;
  Set changing;
  for (const GroundRate* rate : rates) {
    if (!state.values[rate->fluent] || !value(rate->value, state)) return FailureKind::undefined;
    changing.insert(rate->fluent);
  }
  interval.flow.clear();
  if (if_within_limits([&] { return iterate(rates, interval); }).value_or(false))
    return std::nullopt;
  return interval.solve_for(changing, rates);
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
      if (!course.value.constant() && reads.contains(fluent)) return FailureKind::unsupported;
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
  Formulas all = preconditions_of(plan.processes);
  append(all, preconditions_of(plan.events));
  std::optional<Set> at_first;
  const auto stirs_at = [&](const Real& time) {
    if (!plan.is_autonomous) return false;
    const GroundState state = interval.state_at(time);
    const Set processes = enabled(plan.processes, state);
    if (!at_first) at_first = processes;
    return processes != at_first || !enabled(plan.events, state).empty();
  };
  Real reached = interval.from;
  try {
    for (;;) {
      const Real next = interval.next_critical(reached, all);
      if (stirs_at(between(reached, next))) return reached;
      reached = next;
      if (reached == interval.until || interval.is_cut_short_at(reached) || stirs_at(reached))
        return reached;
    }
  } catch (const Undecided&) {
    // An invariant may fail on the way there. If none does, this is met again.
    if (reached == interval.from) throw;
    return reached;
  }
}

}  // namespace snapcheck::reference

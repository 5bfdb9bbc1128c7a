#include "semantics/strides.hpp"

#include "semantics/rules.hpp"
#include "semantics/state_flow.hpp"
#include "support/limits.hpp"

namespace snapcheck::reference {
namespace {

template <typename Ground>
std::optional<FailureKind> take_turns(const std::vector<Ground>& all, Turns turns,
                                      bool is_backwards, const GroundState& state,
                                      const Turn& take) {
  const Set at_first = enabled(all, state);
  Set taken;
  const auto is_due = [&](Index i) {
    if (turns == Turns::one_round) return at_first.contains(i) && !taken.contains(i);
    return truth(all[i].precondition, state) == Truth::yes &&
           (turns == Turns::until_none || !taken.contains(i));
  };
  for (std::size_t round = 0; round < limits::event_rounds || turns != Turns::until_none; ++round) {
    bool is_quiet = true;
    for (Index place = 0; place < all.size(); ++place) {
      const Index i = is_backwards ? count_of(all) - 1 - place : place;
      if (!is_due(i)) continue;
      if (const auto kind = take(i)) return kind;
      taken.insert(i);
      is_quiet = false;
    }
    if (is_quiet) return std::nullopt;
  }
  return FailureKind::unsupported;
}

/// All of the rates read the state before any has acted.
std::optional<FailureKind> act_together(const Rates& rates, const Rational& length,
                                        const GroundRules& rules, GroundState& state) {
  std::map<Index, std::optional<Real>> reached;
  for (const GroundRate* rate : rates)
    reached[rate->fluent] = value({GroundFluent{rate->fluent}}, state);
  for (const GroundRate* rate : rates) {
    std::optional<Real>& sum = reached[rate->fluent];
    const std::optional<Real> slope = value(rate->value, state);
    sum = sum && slope ? std::optional(*sum + *slope * length) : std::nullopt;
    if (!sum && !do_unknowns_spread(state)) return FailureKind::undefined;
  }
  for (const auto& [fluent, sum] : reached)
    state.values[fluent] = sum ? std::optional(state.discretisation->kept(*sum)) : std::nullopt;
  derive(rules, state);
  return std::nullopt;
}

Rates rates_of(const GroundProcess& process) {
  Rates rates;
  for (const GroundRate& rate : process.rates) rates.push_back(&rate);
  return rates;
}

}  // namespace

EventTimes event_times(const GroundPlan& plan, const Options& options) {
  return options.discretisation && plan.declares_processes ? options.discretisation->event_times
                                                           : EventTimes::at_once;
}

std::optional<FailureKind> fire_in_turns(const GroundPlan& plan, const GroundState& state,
                                         const Turn& fire) {
  const Discretisation& how = *state.discretisation;
  return take_turns(plan.events, how.events, how.is_backwards, state, fire);
}

std::optional<FailureKind> take_stride(const GroundPlan& plan, const Rational& from,
                                       const Rational& until, GroundState& state) {
  const Turns turns = state.discretisation->processes;
  Rates rates = rates_of_steps(plan, from, state);
  if (turns == Turns::together) {
    for (const Index process : enabled(plan.processes, state))
      append(rates, rates_of(plan.processes[process]));
    return act_together(rates, until - from, plan.rules, state);
  }
  const auto act_in_turn = [&](const Rates& some) -> std::optional<FailureKind> {
    for (const GroundRate* rate : some) {
      if (const auto kind = act_together({rate}, until - from, plan.rules, state)) return kind;
    }
    return std::nullopt;
  };
  const auto kind = take_turns(plan.processes, turns, false, state, [&](Index process) {
    return act_in_turn(rates_of(plan.processes[process]));
  });
  return kind ? kind : act_in_turn(rates);
}

bool has_overshot(const GroundPlan& plan, const Rational& time, const GroundState& state,
                  const Rational& slack) {
  return std::ranges::any_of(plan.steps, [&](const GroundStep& step) {
    return step.start < time && step.end == time &&
           truth_whatever_follows(step.invariant.precondition, state, plan, slack) == Truth::no;
  });
}

}  // namespace snapcheck::reference

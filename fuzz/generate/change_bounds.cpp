// Conditions on a value that moves, which it only just meets or misses.

#include "fuzz/generate/author.hpp"
#include "fuzz/generate/change.hpp"
#include "fuzz/generate/chart.hpp"
#include "fuzz/generate/preferences.hpp"
#include "fuzz/generate/probe.hpp"
#include "fuzz/generate/vocabulary.hpp"

namespace snapcheck::fuzz {
namespace {

using enum Feature;
using enum Comparator;

Formula compare(Comparator op, const Expression& value, const Rational& bound) {
  return {Comparison{op, value, literal_for(bound)}};
}

/// Mostly a fluent that moves, and otherwise one or two of them with an operator.
Expression watched_value(const History& history, Choices& choices, const Policy& policy) {
  Expression value{choices.among(history.moving)};
  if (choices.chance(20)) value = linear_in(std::move(value), choices, policy);
  if (!choices.chance(15)) return value;
  const auto op = static_cast<Operator>(choices.below(policy.has(nonlinear_change) ? 3 : 2));
  return arithmetic(op, std::move(value), Expression{choices.among(history.moving)});
}

/// Writes ground conditions on one value.
class BoundWriter {
 public:
  BoundWriter(const Case& example, const History& history, Choices& choices, const Policy& policy)
      : choices_(&choices),
        policy_(&policy),
        value_(watched_value(history, choices, policy)),
        chart_(example, value_) {}

  /// Nothing if the run does not get there.
  std::optional<Formula> between(const Rational& from, const Rational& until) const {
    std::vector<Real> marks;
    for (const Chart::Landmark& mark : chart_.landmarks(from, until)) marks.push_back(mark.value);
    if (marks.empty()) return std::nullopt;
    return policy_->allows(negation) && choices_->chance(20) ? avoiding(marks) : one_sided(marks);
  }

  std::optional<Formula> at(const Rational& time) const {
    const std::optional<Real> reached = chart_.before(time);
    if (!reached) return std::nullopt;
    const Rational nudge = choices_->chance(60) ? choose_nudge(*choices_, *policy_) : 0;
    return compare(static_cast<Comparator>(choices_->below(5)), value_,
                   rational_near(*reached) + nudge);
  }

 private:
  /// That the value stays on one side of a bound, which it touches, misses or crosses.
  Formula one_sided(const std::vector<Real>& marks) const {
    const auto [least, most] = std::ranges::minmax_element(marks);
    const auto is_inner = [&](auto mark) {
      return *mark != marks.front() && *mark != marks.back();
    };
    // An extreme that lies inside is the one that a validator may overlook.
    const bool is_upper = is_inner(least) == is_inner(most) ? choices_->chance(50) : is_inner(most);
    const Rational outward = is_upper ? 1 : -1;
    const Rational extreme = rational_near(is_upper ? *most : *least);
    // A bound that is crossed by less than this is crossed at no other landmark.
    std::optional<Rational> lead;
    for (const Real& mark : marks) {
      const Rational distance = abs(extreme - rational_near(mark));
      if (distance > 0) lead = std::min(distance, lead.value_or(distance));
    }
    const Rational depth = lead.value_or(1);
    const auto margin = choices_->one_of<Rational>(
        {0, 0, policy_->gap, -policy_->gap, depth / 10, -depth / 2, -depth / 2, -depth / 20});
    const Comparator op = choices_->one_of({at_most, less});
    return compare(is_upper ? op : mirrored(op), value_, extreme + (outward * margin));
  }

  /// That the value avoids one number, or a narrow band, which it may pass through.
  Formula avoiding(const std::vector<Real>& marks) const {
    Choices& choices = *choices_;
    const Rational one = rational_near(choices.among(marks));
    const Rational other = rational_near(choices.among(marks));
    const Rational low = one + ((other - one) * Rational(choices.between(0, 12), 10));
    // Where it is negative, the two sides overlap, and each takes over from the other.
    const Rational wide = abs(other - one) / 20;
    const Rational high = low + choices.one_of<Rational>({0, policy_->gap, wide, -wide});
    enum Way : std::uint8_t { unequal, either_side, implied, divided };
    const Index of_disjunction = policy_->allows(disjunction) ? 3 : 0;
    switch (choices.weighted<Way>({{unequal, 2},
                                   {either_side, of_disjunction},
                                   {implied, of_disjunction},
                                   {divided, policy_->has(nonlinear_change) ? 1U : 0U}})) {
      case unequal: return negated(compare(equal, value_, low));
      case either_side: {
        const Comparator below = choices.one_of({at_most, less});
        return {Compound{Connective::disjunction,
                         {compare(below, value_, low), compare(greater, value_, high)}}};
      }
      case implied:
        return {Compound{Connective::implication,
                         {compare(greater, value_, low), compare(at_least, value_, high)}}};
      default: {
        const Expression distance = arithmetic(Operator::subtract, value_, literal_for(low));
        return compare(equal, arithmetic(Operator::divide, distance, distance), 1);
      }
    }
  }

  Choices* choices_;
  const Policy* policy_;
  Expression value_;
  Chart chart_;
};

/// Gives a condition to the step's action, or without a step to a new one that has these times.
bool bound_over(const Step& span, bool is_new, const History& history, Case& example,
                Choices& choices, const Policy& policy) {
  const BoundWriter writer(example, history, choices, policy);
  const bool is_invariant = span.duration > 0 && choices.chance(80);
  const bool is_at_end = span.duration && choices.chance(70);
  const std::optional<Formula> ground = is_invariant
                                            ? writer.between(span.start, span.end())
                                            : writer.at(is_at_end ? span.end() : span.start);
  if (!ground) return false;
  Task& task = example.task;
  Instance instance;
  if (!is_new) instance = {task.domain.actions[span.action].parameters, span.arguments};
  Formula formula = lifted(*ground, instance, task, choices);
  // The step's action may have no parameter for the objects.
  const Step step = is_new || instance.arguments != span.arguments
                        ? add_empty_step("watch", instance, span.start, span.duration, example)
                        : span;
  formula = reworded(std::move(formula), instance.parameters, task, choices, policy);
  Action& action = task.domain.actions[step.action];
  if (is_invariant) {
    demand_over_all(std::move(formula), action, task, choices, policy);
  } else {
    (is_at_end && action.durative ? action.end : action.start).precondition.push_back(formula);
  }
  return true;
}

bool watch(const History& history, Case& example, Choices& choices, const Policy& policy) {
  const auto some_time = [&] {
    const Index i = choices.below(history.times.size());
    const Rational& next = history.times[std::min<std::size_t>(i + 1, history.times.size() - 1)];
    return decimal_near(choices.chance(50) ? (history.times[i] + next) / 2 : history.times[i]);
  };
  const Rational from = choices.chance(40) ? 0 : some_time();
  const Rational until = choices.chance(40) ? decimal_near(history.times.back()) : some_time();
  const Step span{0, {}, std::min(from, until), abs(until - from)};
  return from != until && bound_over(span, true, history, example, choices, policy);
}

}  // namespace

void demand_over_all(Formula formula, Action& action, Task& task, Choices& choices,
                     const Policy& policy) {
  enum Place : std::uint8_t { invariant, preference, effect };
  const bool may_guard = policy.has(conditional_effects) && policy.has(effects_across_time);
  switch (choices.weighted<Place>(
      {{invariant, 4},
       {preference, policy.has(preferences) && policy.allows(metric) ? 3U : 0U},
       {effect, may_guard ? 2U : 0U}})) {
    case invariant: return action.invariant.push_back(std::move(formula));
    case preference:
      action.preferences.push_back({.name = "steady", .over_all = {std::move(formula)}});
      return count_in_metric("steady", 100, task.problem);
    default:
      action.end.conditional_effects.push_back(
          {{}, {}, {std::move(formula)}, {}, {.adds = {new_flag("held", 0, task.domain)}}});
  }
}

bool watch_level(Case& example, Choices& choices, const Policy& policy) {
  const History history = history_of(example.task, example.plan);
  return !history.moving.empty() && watch(history, example, choices, policy);
}

bool bound_level(Case& example, Choices& choices, const Policy& policy) {
  const History history = history_of(example.task, example.plan);
  if (history.moving.empty()) return false;
  if (policy.has(constraints) && choices.chance(50)) {
    const std::optional<Formula> ground =
        BoundWriter(example, history, choices, policy).between(0, history.times.back() + 1);
    if (ground) example.task.problem.constraints.hard.push_back({.p = {*ground}});
    return ground.has_value();
  }
  const std::vector<Step>& steps = example.plan.steps;
  if (steps.empty() || choices.chance(35)) return watch(history, example, choices, policy);
  Step step = choices.among(steps);
  const auto has_rates = [&] {
    return !example.task.domain.actions[step.action].continuous_effects.empty();
  };
  for (int tries = 0;
       tries < 3 && (step.end() == step.start || (!has_rates() && choices.chance(60))); ++tries)
    step = choices.among(steps);
  if (!example.task.domain.actions[step.action].durative) step.duration.reset();
  return bound_over(step, false, history, example, choices, policy);
}

}  // namespace snapcheck::fuzz

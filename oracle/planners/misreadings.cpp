#include <random>
#include <set>

#include "api/judge.hpp"
#include "oracle/planners/rewrites.hpp"

namespace snapcheck::oracle {
namespace {

void take_undefined_for_zero(Case& seen, Options& /*options*/) { zero_undefined(seen.task); }

void round_values(Case& seen, Options& /*options*/) {
  allow_for_rounding(seen.task, Boundaries::all, {1, 100'000});
}

/// An invariant on something that a start may change is not tested.
void drop_invariants_that_starts_change(Case& seen, Options& /*options*/) {
  std::vector<Index> predicates;
  std::vector<Index> functions;
  for (const Action& action : seen.task.domain.actions) {
    for_each<Atom>(action.start.effects,
                   [&](const Atom& atom) { predicates.push_back(atom.symbol); });
    for (const Update& update : action.start.effects.updates)
      functions.push_back(update.fluent.symbol);
  }
  for (Action& action : seen.task.domain.actions) {
    std::erase_if(action.invariant, [&](const Formula& part) {
      return has<Atom>(part, [&](const Atom& atom) { return contains(predicates, atom.symbol); }) ||
             has<Fluent>(part,
                         [&](const Fluent& fluent) { return contains(functions, fluent.symbol); });
    });
  }
}

/// A window of `hold-during` or `hold-after` begins only with the first time point in it.
void start_windows_at_time_points(Case& seen, Options& /*options*/) {
  std::set<Rational> times;
  for (const Step& step : seen.plan.steps) times.insert({step.start, step.end()});
  for (const TimedLiteral& literal : seen.task.problem.timed_literals) times.insert(literal.time);
  std::vector<Constraint> kept;
  for (Constraint constraint : seen.task.problem.constraints.hard) {
    if (constraint.op == Modality::hold_during || constraint.op == Modality::hold_after) {
      const bool has_end = constraint.op == Modality::hold_during;
      const auto first =
          has_end ? times.lower_bound(constraint.u) : times.upper_bound(constraint.u);
      if (first == times.end() || (has_end && *first >= constraint.v)) continue;
      constraint.u = *first;
    }
    kept.push_back(std::move(constraint));
  }
  seen.task.problem.constraints.hard = std::move(kept);
}

void let_deadlines_slip(Case& seen, Options& /*options*/) {
  for (TimedLiteral& literal : seen.task.problem.timed_literals) {
    if (!literal.effect.deletes.empty()) literal.time += Rational(1, 100);
  }
}

/// The end of a step of no duration comes after its start.
void part_start_from_end(Case& seen, Options& /*options*/) {
  for (Step& step : seen.plan.steps) {
    if (step.duration == 0 && seen.task.domain.actions[step.action].durative)
      step.duration = {1, 1'000'000};
  }
}

/// Moves each step by up to `most`, so that the plan works, if it finds a way. It moves one step at
/// a time, and keeps each move after which the plan gets as far as before.
void shift_steps(Case& seen, Options& options, const Rational& most) {
  constexpr int most_moves = 2000;
  constexpr std::int64_t places = 1000;
  const Rational hair = most / places;
  // What flows goes on flowing for that time.
  if (seen.task.domain.has_dynamics()) options.numeric_tolerance += Rational(1, 1'000'000);
  const auto progress = [&]() -> std::optional<Real> {
    const Outcome outcome = judge(seen.task, seen.plan, options);
    return outcome.failure ? outcome.failure->time : std::nullopt;
  };
  const Plan given = seen.plan;
  std::minstd_rand
      random;  // NOLINT(*-msc32-c, *-msc51-cpp, *-random-generator-seed): to be repeatable
  std::optional<Real> best = progress();
  for (int moves = 0; best && moves < most_moves && !given.steps.empty(); ++moves) {
    const std::size_t step = random() % given.steps.size();
    const Rational shift = hair * (static_cast<std::int64_t>(random() % (2 * places)) - places);
    const Rational before = std::exchange(seen.plan.steps[step].start,
                                          std::max<Rational>(given.steps[step].start + shift, 0));
    const std::optional<Real> reached = progress();
    const bool is_no_worse = reached ? *reached + hair * 2 * places >= *best
                                     : judge(seen.task, seen.plan, options).valid();
    if (is_no_worse) {
      best = reached;
    } else {
      seen.plan.steps[step].start = before;
    }
  }
}

/// By far less than any planner prints, so it only puts simultaneous snap actions in some order.
void order_simultaneous(Case& seen, Options& options) {
  shift_steps(seen, options, {1, 1'000'000'000});
}

/// LPG's gaps are multiples of 0.00025, and add up along a plan.
void redo_gaps(Case& seen, Options& options) { shift_steps(seen, options, {1, 500}); }

/// In Aries, an effect sets in a tenth after its time.
void delay_effects(Case& seen, Options& options) { shift_steps(seen, options, {11, 100}); }

void order_simultaneous_beside_dynamics(Case& seen, Options& options) {
  if (seen.task.domain.has_dynamics()) order_simultaneous(seen, options);
}

void order_simultaneous_beside_numeric_rules(Case& seen, Options& options) {
  if (has<Comparison>(seen.task.domain.rules)) order_simultaneous(seen, options);
}

}  // namespace

std::span<const Misreading> misreadings() {
  // Those that search come last, since they must see what the others have done.
  static constexpr auto all = std::to_array<Misreading>({
      {{"undefined-is-zero", {"lpg"}, "invalid-undefined"}, take_undefined_for_zero},
      {{"invariant-open-to-starts", {"lpg"}, "invalid-invariant"},
       drop_invariants_that_starts_change},
      {{"values-rounded", {"lpg", "kairos"}, "invalid-"}, round_values},
      {{"gaps-pass-deadline", {"lpg"}, "invalid-"}, let_deadlines_slip},
      {{"window-between-time-points", {"kairos"}, "invalid-constraint"},
       start_windows_at_time_points},
      {{"zero-duration-clash", {"kairos"}, "invalid-interference"}, part_start_from_end},
      {{"invariant-ends-early", {"aries"}, "invalid-invariant"}, delay_effects},
      {{"interference-overlooked", {"lpg", "tamer"}, "invalid-interference"}, order_simultaneous},
      {{"gaps-misplaced", {"lpg"}, "invalid-"}, redo_gaps},
      {{"no-gap-beside-dynamics", {"kairos"}, "invalid-"}, order_simultaneous_beside_dynamics},
      {{"numeric-rule-unread", {"kairos"}, "invalid-interference"},
       order_simultaneous_beside_numeric_rules},
  });
  return all;
}

}  // namespace snapcheck::oracle

// Runs the snap actions of a plan up to its first failure, and shows all that happens to Accesses
// and Truths. Rates and events play no part here, so with those the values are not the true ones.

#include "fuzz/traits/accesses.hpp"
#include "fuzz/traits/truths.hpp"
#include "pddl/print.hpp"
#include "pddl/walk.hpp"
#include "support/format.hpp"

namespace snapcheck::fuzz {
namespace {

using namespace execution;

enum class Fact : std::uint8_t {
  a_start_condition_is_unmet,
  an_end_condition_is_unmet,
  an_invariant_is_unmet,
  the_goal_is_unmet,
  the_failure_is_at_the_first_time_point,
  the_failure_is_at_the_last_time_point,
  an_effect_condition_is_true,
  an_effect_condition_is_false,
  an_effect_is_undefined,
  the_metric_has_a_value,
  the_metric_is_maximized,
};

constexpr const char* violations = "violations of a preference";

std::string name_for(std::string_view failure) { return formatted("fails as {}", failure); }

std::string name_for(Modality op) { return formatted("a `{}` is judged", spelling(op)); }

class Run {
 public:
  /// All must outlive it.
  Run(const Case& example, SameTime same_time, const Outcome& outcome, Traits& traits)
      : example_(&example),
        same_time_(same_time),
        outcome_(&outcome),
        traits_(&traits),
        evaluator_(example.task, example.plan),
        schedule_(sorted_events(example.task, example.plan, same_time)),
        stepper_(example.plan, evaluator_),
        accesses_(world(), traits),
        truths_(world(), traits) {}

  void run() {
    const std::optional<Real> end = outcome_->failure ? outcome_->failure->time : std::nullopt;
    while (schedule_.advance() && (!end || schedule_.time() <= *end)) {
      is_failing_ = schedule_.time() == end;
      note(*traits_, Fact::the_failure_is_at_the_first_time_point,
           is_failing_ && schedule_.first() == 0);
      note(*traits_, Fact::the_failure_is_at_the_last_time_point,
           is_failing_ && !schedule_.next_time());
      take_time_point();
    }
    if (end) return;
    is_failing_ = outcome_->fails_as(FailureKind::goal);
    Scope scope;
    take(example_->task.problem.goal, scope, Fact::the_goal_is_unmet);
    accesses_.take_goal(reads());
  }

 private:
  World& world() { return evaluator_.world(); }
  std::span<const Cell> reads() { return {world().reads().data(), world().reads().size()}; }

  void apply() {
    accesses_.take({stepper_.touches().data(), stepper_.touches().size()});
    stepper_.apply();
  }

  void take_time_point() {
    for (const Event& event : schedule_.now()) {
      if (same_time_ == SameTime::ordered && event.role == Event::Role::instant) apply();
      if (event.step() != no_index) take_conditions(event);
      note(*traits_, Fact::an_effect_is_undefined, !stepper_.take(event));
    }
    apply();
    stepper_.pass_interval();
    const Rational& time = schedule_.time().rational();
    for (Index number = 0; number < example_->plan.steps.size(); ++number) {
      const Step& step = example_->plan.steps[number];
      const Action& action = stepper_.action_of(number);
      if (!action.durative || time < step.start || time > step.end()) continue;
      Scope scope = evaluator_.scope_of(number);
      if (time < step.end()) {
        take_effect_conditions(action.end, Due::over_all, scope);
        take(action.invariant, scope, Fact::an_invariant_is_unmet);
      } else {
        world().reads().clear();
        world().test(action.invariant, scope);
      }
      accesses_.take_invariant(reads(), number, step, time);
    }
  }

  void take_conditions(const Event& event) {
    const Snap& snap = stepper_.snap_of(event);
    Scope scope = evaluator_.scope_of(event.source);
    for (const Update& update : snap.effects.updates) truths_.take(update.value, scope);
    take_effect_conditions(snap, Due::now, scope);
    if (event.role == Event::Role::start)
      take_effect_conditions(stepper_.action_of(event.source).end, Due::at_start, scope);
    const bool is_end = event.role == Event::Role::end;
    take(snap.precondition, scope,
         is_end ? Fact::an_end_condition_is_unmet : Fact::a_start_condition_is_unmet);
    for (const DurationBound& bound : snap.bounds) truths_.take(bound, scope);
    stepper_.take_reads(event);
  }

  void take_effect_conditions(const Snap& snap, Due due, Scope& scope) {
    for (const ConditionalEffect& effect : snap.conditional_effects) {
      const Condition& condition = condition_of(effect, due);
      if (condition.empty() && due != Due::now) continue;
      world().ranges().for_each(effect.variables, scope.binding, [&] {
        const bool holds = truths_.take(condition, scope).surely;
        note(*traits_,
             holds ? Fact::an_effect_condition_is_true : Fact::an_effect_condition_is_false,
             !condition.empty());
        if (!holds || due != Due::now) return;
        for (const Update& update : effect.effects.updates) truths_.take(update.value, scope);
      });
    }
  }

  /// Leaves the condition's reads in the world.
  void take(const Condition& condition, Scope& scope, Fact if_unmet) {
    for (const Formula& conjunct : condition) {
      world().reads().clear();
      if (!is_failing_ || world().test(conjunct, scope).surely) continue;
      note(*traits_, if_unmet);
      note_unmet(conjunct, *traits_);
      accesses_.take_unmet(reads());
    }
    world().reads().clear();
    truths_.take(condition, scope);
  }

  const Case* example_;
  SameTime same_time_;
  const Outcome* outcome_;
  Traits* traits_;
  ExactEvaluator evaluator_;
  Schedule schedule_;
  Stepper<ExactEvaluator> stepper_;
  Accesses accesses_;
  Truths truths_;
  bool is_failing_ = false;  ///< The plan fails at this time point, or now in its goal.
};

}  // namespace

void note_run(const Case& example, const Options& options, const Outcome& outcome, Traits& traits) {
  if (outcome.failure) note(traits, name_for(name_of(outcome.failure->kind)));
  const std::optional<Metric>& metric = example.task.problem.metric;
  note(traits, Fact::the_metric_has_a_value, outcome.metric.has_value());
  note(traits, Fact::the_metric_is_maximized, metric && !metric->minimize);
  for (const auto& [name, count] : outcome.violations)
    note(traits, violations, static_cast<std::size_t>(count));
  if (outcome.valid() || outcome.fails_as(FailureKind::constraint))
    for_each<Constraint>(example.task,
                         [&](const Constraint& each) { note(traits, name_for(each.op)); });
  if (!outcome.fails_as(FailureKind::bad_step) && !outcome.fails_as(FailureKind::malformed))
    Run(example, options.same_time, outcome, traits).run();
}

void add_run_names(TraitNames& names) {
  add_phrases<Fact>(names, TraitKind::fact);
  names.emplace(violations, TraitKind::size);
  for (const std::string_view failure : failure_names)
    names.emplace(name_for(failure), TraitKind::fact);
  for (const Modality op : all_values<Modality>()) names.emplace(name_for(op), TraitKind::fact);
  Accesses::add_names(names);
  Truths::add_names(names);
}

void add_run_aims(Aims& aims) {
  add_phrases<Fact>(aims);
  for (const Index count : {1U, 2U}) aims.emplace_back(violations, count);
  using enum FailureKind;
  for (const FailureKind kind : {bad_step, duration, precondition, invariant, undefined,
                                 interference, goal, constraint, event})
    aims.emplace_back(name_for(name_of(kind)), 1);
  for (const Modality op : all_values<Modality>()) aims.emplace_back(name_for(op), 1);
  Accesses::add_aims(aims);
  Truths::add_aims(aims);
}

}  // namespace snapcheck::fuzz

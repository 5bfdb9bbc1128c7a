#include "semantics/happening_sequence.hpp"

#include <span>

#include "semantics/constraints.hpp"
#include "semantics/evaluate.hpp"
#include "semantics/rules.hpp"

namespace snapcheck::reference {
namespace {

/// Half of definition 4: whether `a` changes what `b` reads, or undoes what `b` does.
bool disturbs(const Occurrence& a, const Occurrence& b) {
  for (const Index atom : a.adds) {
    if (b.atoms_read.contains(atom) || b.deletes.contains(atom)) return true;
  }
  if (!disjoint(a.deletes, b.atoms_read)) return true;
  // Beyond the paper.
  return std::ranges::any_of(a.changes, [&](const Change& change) {
    return b.fluents_read.contains(change.fluent) ||
           (!change.additive && std::ranges::count(b.changes, change.fluent, &Change::fluent) > 0);
  });
}

bool contradicts_itself(const Occurrence& a) {
  return std::ranges::any_of(a.changes, [&](const Change& change) {
    return !change.additive && std::ranges::count(a.changes, change.fluent, &Change::fluent) > 1;
  });
}

/// Algorithm 1's valid-hap-seq, one happening at a time.
class Execution {
 public:
  Execution(const GroundPlan& plan, const Options& options)
      : plan_(&plan), options_(&options), state_(plan.initial) {
    done_.reserve(2 * plan.steps.size());
  }

  Outcome run(const Happenings& happenings) {
    if (!plan_->well_formed) return failed({FailureKind::bad_step});
    arrive(0);
    const Rational* last_time_point = nullptr;
    for (const Happening& happening : happenings) {
      // Invariants stand alone, between time points. A failure is put down to the one before.
      const bool between = is_invariant(happening.actions.front());
      if (!between) last_time_point = &happening.time;
      if (std::optional<FailureKind> kind = execute(happening)) {
        if (between && kind == FailureKind::precondition) kind = FailureKind::invariant;
        return failed({*kind, *last_time_point});
      }
    }
    // Definition 9.
    const Truth goal = truth(plan_->goal, state_);
    if (goal == Truth::no) return failed({FailureKind::goal});
    // Beyond the paper.
    if (goal == Truth::unknown || !prefer(plan_->preferred_in_goal, state_)) {
      return failed({FailureKind::undefined});
    }
    if (const auto kind = check_constraints(*plan_, trajectory_, state_)) return failed({*kind});
    return with_separation();
  }

 private:
  struct Done {
    Occurrence occurrence;
    const Happening* happening;
  };

  bool is_invariant(const SnapAction* action) const {
    return std::ranges::any_of(plan_->steps,
                               [&](const GroundStep& step) { return action == &step.invariant; });
  }

  /// Definition 7.
  std::optional<FailureKind> execute(const Happening& happening) {
    std::optional<FailureKind> failure;
    const auto demand = [&](Truth holds, FailureKind otherwise) {
      if (holds == Truth::yes) return;
      const FailureKind kind = holds == Truth::no ? otherwise : FailureKind::undefined;
      failure = std::min(kind, failure.value_or(kind));
    };

    // (i)
    const std::size_t first = done_.size();
    for (const SnapAction* action : happening.actions) {
      demand(truth(action->precondition, state_), FailureKind::precondition);
      for (const GroundBound& bound : action->bounds) {
        demand(truth(bound, state_, options_->duration_tolerance), FailureKind::duration);
      }
      if (!remember(*action, state_)) demand(Truth::no, FailureKind::undefined);
    }
    if (is_invariant(happening.actions.front())) return failure;  // They have no effects.

    // (ii)
    for (const SnapAction* action : happening.actions) {
      done_.push_back({occurrence(*action, state_, plan_->rules), &happening});
    }
    const std::span<const Done> now = std::span(done_).subspan(first);
    for (const Done& a : now) {
      if (!a.occurrence.defined) demand(Truth::no, FailureKind::undefined);
      if (contradicts_itself(a.occurrence)) demand(Truth::no, FailureKind::interference);
      for (const Done& b : now) {
        if (are_two(a.occurrence, b.occurrence) && disturbs(a.occurrence, b.occurrence)) {
          demand(Truth::no, FailureKind::interference);
        }
      }
    }
    if (failure) return failure;
    apply(now);
    arrive(happening.time);
    return std::nullopt;
  }

  /// Beyond the paper: completes a new state, and keeps it if a constraint will ask.
  void arrive(const Rational& time) {
    derive(plan_->rules, state_);
    if (!plan_->constraints.empty()) trajectory_.push_back({time, state_});
  }

  bool are_two(const Occurrence& a, const Occurrence& b) const {
    return &a != &b &&
           (options_->equal_snaps == EqualSnaps::distinct || !equal_as_in_paper(*a.snap, *b.snap));
  }

  /// Definition 7 (iii).
  void apply(std::span<const Done> now) {
    Set adds;
    for (const auto& [a, happening] : now) {
      state_.atoms -= a.deletes;
      adds += a.adds;
      for (const Change& change : a.changes) {
        std::optional<Rational>& fluent = state_.values[change.fluent];
        if (!change.additive) fluent = 0;
        fluent.value() += change.amount;
      }
    }
    state_.atoms += adds;
  }

  Outcome with_separation() const {
    std::optional<Rational> least;
    for (auto later = done_.begin(); later != done_.end(); ++later) {
      const auto nearest =
          std::find_if(std::reverse_iterator(later), done_.rend(), [&](const Done& a) {
            return a.happening != later->happening && (disturbs(a.occurrence, later->occurrence) ||
                                                       disturbs(later->occurrence, a.occurrence));
          });
      if (nearest == done_.rend()) continue;
      const Rational gap = later->happening->time - nearest->happening->time;
      if (gap < options_->epsilon) return failed({FailureKind::separation, later->happening->time});
      least = std::min(gap, least.value_or(gap));
    }
    return {.last_state = named(state_, *plan_),
            .makespan = plan_->makespan,
            .metric = plan_->metric ? value(*plan_->metric, state_) : std::nullopt,
            .separation = least,
            .violations = violations_in(state_, *plan_)};
  }

  Outcome failed(Failure failure) const { return {std::move(failure), named(state_, *plan_)}; }

  const GroundPlan* plan_;
  const Options* options_;
  GroundState state_;
  std::vector<Done> done_;
  Trajectory trajectory_;
};

}  // namespace

Outcome execute(const Happenings& happenings, const GroundPlan& plan, const Options& options) {
  return Execution(plan, options).run(happenings);
}

}  // namespace snapcheck::reference

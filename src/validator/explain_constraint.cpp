#include "validator/explain_constraint.hpp"

#include "pddl/print.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "validator/notes.hpp"
#include "validator/reasons.hpp"

namespace snapcheck::fast {
namespace {

class ConstraintExplainer {
 public:
  ConstraintExplainer(const Broken& broken, Sweep& finished)
      : broken_(&broken),
        constraint_(broken.constraint),
        task_(&finished.world().task()),
        end_(finished.schedule().time()),
        sweep_(*task_, finished.plan(), finished.options()),
        queries_(&sweep_.world().add_queries("constraints")),
        notes_(sweep_, result_) {}

  Explanation explain() {
    const Breach& breach = broken_->breach;
    const std::string when = breach.when ? "at " + notes_.number(*breach.when) : "in the end";
    std::string subject = "the constraint";
    if (const std::string* name = broken_->preference) {
      subject = name->empty() ? "the preference" : formatted("in the preference {},", *name);
    }
    std::string how;
    try {
      how = ": " + account();
    } catch (const LimitExceeded& limit) {
      notes_.add(formatted("the reasons were not followed to the end: {}", limit.what()));
    }
    result_.message = formatted("{} {} {} {}{}", subject,
                                shortened(print(*constraint_, *task_, broken_->binding)),
                                breach.is_unknown ? "is undefined" : "breaks", when, how);
    return std::move(result_);
  }

 private:
  std::string account() {
    using enum Modality;
    const Breach& breach = broken_->breach;
    const Condition& p = constraint_->p;
    const Condition& q = constraint_->q;
    if (!breach.since) {
      run_through(breach.when);
      notes_.add_cells(reasons(p));
      if (constraint_->op == hold_after)
        return formatted("{} never holds from {} on", text_of(p), constraint_->u.str());
      return text_of(p) + (breach.when ? " has not held by then" : " never holds");
    }
    if (!breach.since->is_initial()) run_to_state_at_fault();
    if (breach.is_unknown) return became(truth(p).is_unknown() ? p : q, "unknown");
    if (constraint_->op == at_most_once) return became(p, "true for a second time");
    if (!is_binary(constraint_->op)) return became(p, "false");

    const std::string premise = became(p, "true");
    if (constraint_->op == sometime_before) {
      if (!truth(q).surely) notes_.add_cells(reasons(q));
      return formatted("{}, and {} held in no earlier state", premise, text_of(q));
    }
    run_through(breach.when);
    notes_.add_cells(reasons(q));
    return formatted("{}, and {} does not follow{}", premise, text_of(q),
                     breach.when ? " in time" : "");
  }

  /// Executes the time points up to this time, or all of them.
  void run_through(const std::optional<Real>& time) {
    // Otherwise it could go on to an event that it does not know of yet.
    const bool is_continuous = task_->domain.has_dynamics() && !sweep_.options().discretisation;
    if (time && is_continuous && sweep_.schedule().time() < *time && *time < end_) {
      sweep_.stop_at(*time);
    }
    for (std::optional<Real> next;
         (next = sweep_.schedule().next_time()) && (!time || *next <= *time);) {
      sweep_.advance();
    }
  }

  void run_to_state_at_fault() {
    const Moment& moment = broken_->breach.since.value();
    const bool sees_motion =
        constraint_->op == Modality::always || constraint_->op == Modality::at_end;
    if (!sees_motion || !task_->domain.has_dynamics()) return run_through(moment.time);
    sweep_.halt_at(*broken_);
    sweep_.finish();
    sweep_.world().turn(sweep_.blame().value().phase);
  }

  /// Says how the formula came by its truth, in the state at fault.
  std::string became(const Condition& formula, std::string_view what) {
    const std::vector<Cell> cells = reasons(formula);
    notes_.add_cells(cells);
    const Moment& moment = broken_->breach.since.value();
    if (moment.is_initial()) return formatted("{} is {} from the start", text_of(formula), what);
    const Index change = notes_.last_change(cells);
    const bool is_now = change != no_index && sweep_.time_of(change) == moment.time;
    const std::string time = notes_.number(moment.time);
    if (sweep_.dynamics() != nullptr) {
      Scope scope{broken_->binding};
      for (const Formula& part : formula) notes_.add_comparisons(part, scope);
      const bool is_after = sweep_.blame() && sweep_.blame()->phase == Phase::just_after;
      if (!is_now || is_after) {
        return formatted("{} becomes {} {} {}", text_of(formula), what,
                         is_after ? "just after" : "at", time);
      }
    }
    return formatted("{} makes {} {} at {}",
                     notes_.mention(is_now ? change : sweep_.schedule().first()), text_of(formula),
                     what, time);
  }

  const execution::Query& query_of(const Condition& formula) {
    return queries_->compile(formula, count_of(broken_->binding), sweep_.world());
  }

  Kleene truth(const Condition& formula) {
    Scope scope{broken_->binding};
    return queries_->test(query_of(formula), scope, sweep_.world());
  }

  std::vector<Cell> reasons(const Condition& formula) {
    return reasons_for(query_of(formula), {broken_->binding}, *queries_, sweep_.world());
  }

  std::string text_of(const Condition& formula) const {
    const Formula whole =
        formula.size() == 1 ? formula.front() : Formula{Compound{Connective::conjunction, formula}};
    return shortened(print(whole, *task_, broken_->binding));
  }

  const Broken* broken_;
  const Constraint* constraint_;
  const Task* task_;
  Real end_;
  Sweep sweep_;
  execution::Queries* queries_;
  Explanation result_;
  Notes notes_;
};

}  // namespace

Explanation explain_constraint(const Broken& broken, Sweep& finished) {
  return ConstraintExplainer(broken, finished).explain();
}

}  // namespace snapcheck::fast

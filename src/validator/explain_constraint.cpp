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
        sweep_(*task_, finished.plan(), finished.options()),
        queries_(*task_, "constraints"),
        notes_(sweep_, result_) {}

  Explanation explain() {
    const Breach& breach = broken_->breach;
    const std::string when = breach.when ? "at " + breach.when->str() : "in the end";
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
      return text_of(p) + (breach.when ? " has not held by then" : " never holds");
    }
    if (!breach.since->is_initial) run_through(breach.since->time);
    if (breach.is_unknown) return became(truth(p).is_unknown() ? p : q, "unknown");
    if (constraint_->op == at_most_once) return became(p, "true for a second time");
    if (!is_binary(constraint_->op)) return became(p, "false");

    const std::string trigger = became(p, "true");
    if (constraint_->op == sometime_before) {
      if (!truth(q).surely) notes_.add_cells(reasons(q));
      return formatted("{}, and {} held in no earlier state", trigger, text_of(q));
    }
    run_through(breach.when);
    notes_.add_cells(reasons(q));
    return formatted("{}, and {} does not follow{}", trigger, text_of(q),
                     breach.when ? " in time" : "");
  }

  /// Executes the time points up to this time, or all of them.
  void run_through(const std::optional<Rational>& time) {
    const std::vector<Event>& events = sweep_.events();
    for (;;) {
      const std::size_t next = sweep_.schedule().first() + sweep_.schedule().now().size();
      if (next == events.size() || (time && events[next].time > *time)) return;
      sweep_.advance();
    }
  }

  /// Says how the formula came by its truth, in the state at fault.
  std::string became(const Condition& formula, std::string_view what) {
    const std::vector<Cell> cells = reasons(formula);
    notes_.add_cells(cells);
    const Moment& moment = broken_->breach.since.value();
    if (moment.is_initial) return formatted("{} is {} from the start", text_of(formula), what);
    const Index change = notes_.last_change(cells);
    const bool is_now = change != no_index && change >= sweep_.schedule().first();
    return formatted("{} makes {} {} at {}",
                     notes_.mention(is_now ? change : sweep_.schedule().first()), text_of(formula),
                     what, moment.time.str());
  }

  execution::Query query_of(const Condition& formula) {
    return queries_.compile(formula, count_of(broken_->binding), sweep_.world());
  }

  Kleene truth(const Condition& formula) {
    Scope scope{broken_->binding};
    return queries_.test(query_of(formula), scope, sweep_.world());
  }

  std::vector<Cell> reasons(const Condition& formula) {
    return reasons_for(query_of(formula), {broken_->binding}, queries_, sweep_.world());
  }

  std::string text_of(const Condition& formula) const {
    const Formula whole =
        formula.size() == 1 ? formula.front() : Formula{Compound{Connective::conjunction, formula}};
    return shortened(print(whole, *task_, broken_->binding));
  }

  const Broken* broken_;
  const Constraint* constraint_;
  const Task* task_;
  Sweep sweep_;
  execution::Queries queries_;
  Explanation result_;
  Notes notes_;
};

}  // namespace

Explanation explain_constraint(const Broken& broken, Sweep& finished) {
  return ConstraintExplainer(broken, finished).explain();
}

}  // namespace snapcheck::fast

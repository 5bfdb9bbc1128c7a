#include "cli/val/failure.hpp"

#include "cli/val/advice.hpp"
#include "cli/val/listing.hpp"
#include "pddl/print.hpp"
#include "support/format.hpp"

namespace snapcheck::cli::val {
namespace {

using execution::Access;
using execution::Event;

constexpr const char* failed_in = "Plan failed because of unsatisfied precondition in:\n";

struct Complainer {
  const Explanation& explanation;
  const Real& since;
  const Plan& plan;
  execution::World& world;
  const Task& task = world.task();

  const Action& action_of(Index step) const { return task.domain.actions[plan.steps[step].action]; }

  execution::Scope scope_of(Index number) const {
    const Step& step = plan.steps[number];
    return {step.arguments, step.duration ? &*step.duration : nullptr};
  }

  /// `on_duration` comes first in the advice.
  Complaint unmet(const Event& event, const std::string& on_duration) const {
    const std::string name = name_of(event, task, plan);
    const Action& action = action_of(event.source);
    const Snap& snap = event.role == Event::Role::end ? action.end : action.start;
    return {
        failed_in + name + "\n",
        formatted("{} has an unsatisfied precondition at time {}\n{}{}", name, figure(event.time),
                  on_duration, advice_on(snap.precondition, scope_of(event.source), world))};
  }

  Complaint operator()(const Culprit::Precondition& part) const { return unmet(part.event, ""); }

  Complaint operator()(const Culprit::Duration& part) const {
    const execution::Scope scope = scope_of(part.event.source);
    const std::optional<Real> limit = world.evaluate(part.bound->value, scope);
    if (!limit) return (*this)(Culprit::Other{});
    const std::string miss = figure(abs(*scope.time - *limit));
    const std::string remedy =
        part.bound->op == Comparator::equal
            ? "Set the duration to " + figure(*limit)
            : formatted("{} duration by at least {}",
                        *scope.time < *limit ? "Increase" : "Decrease", miss);
    Complaint complaint = unmet(part.event, "Failed duration constraint: " + remedy + "\n");
    complaint.lines =
        formatted("Tolerance of {0} required for {1}\nFailed duration constraint in {1}\n{2}", miss,
                  name_of(part.event, task, plan), complaint.lines);
    return complaint;
  }

  Complaint operator()(const Culprit::Invariant& part) const {
    const Real& broken = explanation.failure.value().time.value();
    const std::vector<Rational> times = times_of(task, plan);
    const Rational& until = *std::upper_bound(times.begin(), times.end() - 1, since);
    const std::string name = invariant_of(part.step, task, plan);
    const std::string held =
        broken == since ? "the empty set" : formatted("[ {} , {} ]", figure(since), figure(broken));
    return {failed_in + name + "\n",
            formatted("{} has its condition unsatisfied between time {} to {}, the condition is "
                      "satisfied on {}. \n{}",
                      name, figure(since), figure(until), held,
                      advice_on(action_of(part.step).invariant, scope_of(part.step), world)),
            until};
  }

  Complaint operator()(Culprit::Goal) const {
    return {"", "The goal is not satisfied\n" + advice_on(task.problem.goal, {}, world)};
  }

  Complaint operator()(const Culprit::Interference& part) const {
    const bool is_fluent = world.is_fluent(part.cell);
    const std::string cell =
        is_fluent ? print(world.fluent(part.cell), task) : print(world.atom(part.cell), task);
    const char* verb = is_fluent ? "expression" : (part.access == Access::add ? "adds" : "deletes");
    return {formatted("Mutex violation: {} ({} {}) and {}\n", name_of(part.event, task, plan), verb,
                      cell, name_of(part.other, task, plan)),
            ""};
  }

  Complaint operator()(Culprit::Other) const { return complaint_of(explanation); }
};

}  // namespace

Complaint complaint_of(const Explanation& explanation) { return {"", explanation.text() + "\n"}; }

Complaint complaint_of(const Culprit& culprit, const Explanation& explanation, const Real& since,
                       const Plan& plan, execution::World& world) {
  return std::visit(Complainer{explanation, since, plan, world}, culprit.part);
}

}  // namespace snapcheck::cli::val

#include "cli/val/happenings.hpp"

#include "cli/terminal.hpp"
#include "cli/val/listing.hpp"
#include "pddl/print.hpp"
#include "support/format.hpp"

namespace snapcheck::cli::val {
namespace {

using execution::World;

/// The lines for the effects of the plan's snap actions at one time, or of one event.
struct Batch {
  std::optional<std::string> event;
  std::string deletes{};
  std::string adds{};
  std::string updates{};
};

std::string checking(const Real& time) {
  return formatted("\nChecking next happening (time {})\n", figure(time));
}

std::string triggered(const Real& time) {
  return formatted("\nEVENT triggered at (time {})\n", figure(time));
}

std::string updating(const std::string& fluent, const Real& old, const Real& operand,
                     Assignment op) {
  constexpr auto names =
      std::to_array({"assignment", "increase", "decrease", "scale up", "scale down"});
  return formatted("Updating {} ({}) by {} {}\n", fluent, figure(old), figure(operand),
                   names.at(static_cast<std::size_t>(op)));
}

Real updated(const Real& old, const Real& operand, Assignment op) {
  switch (op) {
    case Assignment::increase: return old + operand;
    case Assignment::decrease: return old - operand;
    case Assignment::scale_up: return old * operand;
    case Assignment::scale_down: return operand == 0 ? old : old / operand;
    default: return operand;
  }
}

class Reporter {
 public:
  explicit Reporter(const Inquiry& inquiry)
      : inquiry_(&inquiry),
        task_(&inquiry.given.task),
        waived_(inquiry.waived),
        running_(inquiry.given.task, inquiry.given.plan) {}

  void take(const execution::Firing* firing, const Effects& effects, const execution::Scope& scope,
            World& world) {
    std::optional<std::string> event;
    if (firing != nullptr)
      event = print(task_->domain.events[firing->event], *task_, firing->arguments);
    if (batches_.empty() || batches_.back().event != event) batches_.push_back({event});
    Batch& batch = batches_.back();
    const auto ground = [&](const Atom& atom) {
      return print(world.atom(world.cell(atom, scope.binding)), *task_);
    };
    for (const Atom& atom : effects.deletes) batch.deletes += "Deleting " + ground(atom) + "\n";
    for (const Atom& atom : effects.adds) batch.adds += "Adding " + ground(atom) + "\n";
    for (const Update& update : effects.updates) {
      const std::optional<Real> operand = world.evaluate(update.value, scope);
      if (!operand) continue;
      const execution::Cell cell = world.cell(update.fluent, scope.binding);
      Real& value =
          values_.try_emplace(cell, world.is_set(cell) ? world.value(cell) : 0).first->second;
      batch.updates += updating(print(world.fluent(cell), *task_), value, *operand, update.op);
      value = updated(value, *operand, update.op);
    }
  }

  void fail() { complaint_ = inquiry_->last; }

  void pass(const execution::TimePoint& point) {
    // An invariant has failed on the way here, or fails after the effects. All else stops them.
    if (!complaint_ || !complaint_->shows_at || !batches_.empty()) {
      write_arrival(point);
      if (complaint_ && !complaint_->shows_at) {
        write_output(checking(point.time));
      } else {
        write_effects(point);
      }
    }
    running_.pass(point.events);
    time_ = point.time;
    courses_ = point.moving;
    batches_.clear();
    values_.clear();
  }

  void finish() {
    if (!complaint_) return;
    if (complaint_->shows_at) write_output(checking(*complaint_->shows_at));
    write_output(complaint_->lines);
  }

 private:
  /// The lines of the waived failures that have shown by now: those of invariants come before the
  /// snap actions of a time point, and all others with them.
  void write_waived(const Real& now, bool with_snap_actions) {
    for (; !waived_.empty(); waived_ = waived_.subspan(1)) {
      const auto& [time, complaint] = waived_.front();
      if (complaint.shows_at ? now < *complaint.shows_at : !with_snap_actions || now < time) return;
      write_output(complaint.lines);
    }
  }

  void write_arrival(const execution::TimePoint& point) {
    if (!running_.with_invariant().empty()) write_output(checking(point.time));
    write_waived(point.time, false);
    if (!courses_.empty() || running_.has_continuous_effect()) write_output(checking(point.time));
    for (const auto& [fluent, course] : courses_) {
      write_output(updating(print(fluent, *task_), course.glimpse(time_),
                            course.glimpse(point.time), Assignment::assign));
    }
  }

  void write_effects(const execution::TimePoint& point) {
    for (const Batch& batch : batches_) {
      write_output(batch.event ? triggered(point.time) + "Triggered event " + *batch.event + "\n"
                               : checking(point.time));
      if (!batch.event) write_waived(point.time, true);
      write_output(batch.deletes + batch.adds + batch.updates);
    }
    std::string processes;
    for (const std::string& name : point.started) processes += "Activated process " + name + "\n";
    for (const std::string& name : point.stopped) processes += "Unactivated process " + name + "\n";
    if (!processes.empty()) write_output(triggered(point.time) + processes);
  }

  const Inquiry* inquiry_;
  const Task* task_;
  std::span<const Inquiry::Waived> waived_;  ///< Those that are still to show.
  Running running_;
  std::optional<Complaint> complaint_;

  // Of the time point before.
  Real time_;
  std::vector<execution::MovingFluent> courses_;

  // Of the current one.
  std::vector<Batch> batches_;
  std::map<execution::Cell, Real> values_;  ///< After the updates so far.
};

}  // namespace

void write_happenings(const Inquiry& inquiry, const Options& options) {
  const auto& [task, plan] = inquiry.given;
  write_listing(task, plan);
  if (!plan.steps.empty() || !task.problem.timed_literals.empty()) {
    write_output("Plan Validation details\n-----------------------\n");
  }
  Reporter reporter(inquiry);
  follow_within_limits(
      inquiry.relaxed.task, inquiry.relaxed.plan, options,
      Witness{std::bind_front(&Reporter::take, &reporter),
              [&](const Culprit&, World&) { reporter.fail(); },
              [&](const execution::TimePoint& point, World&) { reporter.pass(point); }});
  reporter.finish();
}

}  // namespace snapcheck::cli::val

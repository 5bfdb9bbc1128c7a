#include "cli/val/inquiry.hpp"

#include "api/judge.hpp"
#include "support/limits.hpp"

namespace snapcheck::cli::val {
namespace {

/// Each waiver costs a run, so a long plan gets only so many that their steps come to this.
constexpr std::size_t most_steps_run_again = 2'000'000;

/// Gives a step an action of its own, which is returned.
Action& own_action(Case& relaxed, Index step) {
  std::vector<Action>& actions = relaxed.task.domain.actions;
  Index& action = relaxed.plan.steps[step].action;
  actions.push_back(actions[action]);
  action = count_of(actions) - 1;
  return actions.back();
}

Snap& own_snap(Case& relaxed, const execution::Event& event) {
  Action& action = own_action(relaxed, event.source);
  return event.role == execution::Event::Role::end ? action.end : action.start;
}

/// Returns whether it could. There is no state after interference or an unknown value.
bool waive(const Culprit& culprit, Case& relaxed) {
  if (const auto* part = std::get_if<Culprit::Precondition>(&culprit.part)) {
    own_snap(relaxed, part->event).precondition.clear();
  } else if (const auto* duration = std::get_if<Culprit::Duration>(&culprit.part)) {
    own_snap(relaxed, duration->event).bounds.clear();
  } else if (const auto* invariant = std::get_if<Culprit::Invariant>(&culprit.part)) {
    own_action(relaxed, invariant->step).invariant.clear();
  } else {
    return false;
  }
  return true;
}

/// Runs a case that is known to fail, to see the state in which it does.
std::pair<Culprit, Complaint> failure_of(const Case& relaxed, const Options& options,
                                         const Explanation& explanation) {
  std::pair found(Culprit{}, complaint_of(explanation));
  Real last_time;
  bool has_new_effects = false;
  follow_within_limits(
      relaxed.task, relaxed.plan, options,
      {.on_effects = [&](auto&&...) { has_new_effects = true; },
       .on_failure =
           [&](const Culprit& culprit, execution::World& world) {
             const Real since =
                 has_new_effects ? explanation.failure.value().time.value_or(last_time) : last_time;
             found = {culprit, complaint_of(culprit, explanation, since, relaxed.plan, world)};
           },
       .on_time_point =
           [&](const execution::TimePoint& point, execution::World&) {
             last_time = point.time;
             has_new_effects = false;
           },
       .lists_motion = false});
  return found;
}

}  // namespace

std::string Inquiry::advice() const {
  std::string text;
  const auto add = [&](const Complaint& complaint) {
    if (!complaint.advice.empty()) text += (text.empty() ? "" : "\n") + complaint.advice;
  };
  for (const Waived& each : waived) add(each.complaint);
  if (last) add(*last);
  return text;
}

Inquiry inquire(Case given, const Options& options, bool goes_on, const Explanation* known) {
  Inquiry inquiry{given, std::move(given)};
  Case& relaxed = inquiry.relaxed;
  const std::size_t most_waivers =
      goes_on ? most_steps_run_again / (relaxed.plan.steps.size() + 1) : 0;
  try {
    Explanation why = known != nullptr ? *known : explain(relaxed.task, relaxed.plan, options);
    if (why.failure) inquiry.first_time = why.failure->time;
    while (why.failure) {
      auto [culprit, complaint] = failure_of(relaxed, options, why);
      inquiry.misses_goal = why.failure->kind == FailureKind::goal;
      if (inquiry.waived.size() == most_waivers || !waive(culprit, relaxed)) {
        inquiry.last = std::move(complaint);
        break;
      }
      inquiry.waived.push_back({why.failure->time.value(), std::move(complaint)});
      why = explain(relaxed.task, relaxed.plan, options);
    }
  } catch (const LimitExceeded& limit) {
    // The plan is invalid all the same.
    inquiry.last = complaint_of({.message = limit.what()});
  }
  return inquiry;
}

}  // namespace snapcheck::cli::val

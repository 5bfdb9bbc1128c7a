#include "semantics/induced.hpp"

namespace snapcheck::reference {
namespace {

void simplify_action(const std::vector<Rational>& times, const std::vector<Rational>& midpoints,
                     const GroundStep& step, Happenings& happenings) {
  insert_action(happenings, step.start, step.at_start);
  if (!step.durative) return;
  insert_action(happenings, step.end, step.at_end);
  for (std::size_t i = 0; i < midpoints.size(); ++i) {
    if (step.start <= times[i] && times[i + 1] <= step.end) {
      insert_action(happenings, midpoints[i], step.invariant);
    }
  }
}

}  // namespace

void insert_action(Happenings& happenings, const Rational& time, const SnapAction& action) {
  auto place = std::ranges::lower_bound(happenings, time, {}, &Happening::time);
  if (place == happenings.end() || place->time != time) {
    place = happenings.insert(place, {time, {}});
  }
  place->actions.push_back(&action);
}

Happenings simplify_plan(const GroundPlan& plan) {
  const std::vector<Rational> times = time_points(plan);
  std::vector<Rational> midpoints;
  midpoints.reserve(times.size());
  for (std::size_t i = 0; i + 1 < times.size(); ++i) {
    midpoints.push_back((times[i] + times[i + 1]) / 2);
  }
  Happenings happenings;
  happenings.reserve(2 * times.size());
  for (const GroundStep& step : plan.steps) simplify_action(times, midpoints, step, happenings);
  return happenings;
}

bool is_induced(const Happenings& happenings, const GroundPlan& plan) {
  const std::vector<Rational> times = time_points(plan);
  const auto occurs = [&](const SnapAction& action, auto is_right_time) {
    return std::ranges::any_of(happenings, [&](const Happening& happening) {
      return is_right_time(happening.time) && contains(happening.actions, &action);
    });
  };
  for (const GroundStep& step : plan.steps) {
    // (i) and (ii)
    if (!occurs(step.at_start, [&](const Rational& r) { return r == step.start; })) return false;
    if (!step.durative) continue;
    if (!occurs(step.at_end, [&](const Rational& r) { return r == step.end; })) return false;
    // (iii)
    for (std::size_t l = 0; l + 1 < times.size(); ++l) {
      const auto is_between = [&](const Rational& r) { return times[l] < r && r < times[l + 1]; };
      if (step.start <= times[l] && times[l] < step.end && !occurs(step.invariant, is_between)) {
        return false;
      }
    }
  }

  for (std::size_t i = 0; i < happenings.size(); ++i) {
    const Happening& happening = happenings[i];
    const Rational& r = happening.time;
    // (iv)
    if (i > 0 && happenings[i - 1].time >= r) return false;
    const auto is_due = [&](const SnapAction* action) {
      return std::ranges::count(happening.actions, action) == 1 &&
             std::ranges::any_of(plan.steps, [&](const GroundStep& step) {
               return (action == &step.at_start && r == step.start) ||
                      (action == &step.at_end && r == step.end && step.durative) ||
                      (action == &step.invariant && step.start < r && r < step.end &&
                       !contains(times, r));
             });
    };
    if (happening.actions.empty() || !std::ranges::all_of(happening.actions, is_due)) return false;
  }
  return true;
}

}  // namespace snapcheck::reference

// The traits of what happens between and beside the steps, as the fast validator sees it.

#include <set>

#include "api/judge.hpp"
#include "fuzz/traits/families.hpp"
#include "number/root.hpp"

namespace snapcheck::fuzz {
namespace {

using execution::TimePoint;

enum class Fact : std::uint8_t {
  an_event_fires_at_zero,
  an_event_fires_with_a_snap_action,
  an_event_fires_between_snap_actions,
  an_event_fires_again,
  an_event_fires_as_an_atom_is_deleted,
  an_event_fires_as_a_fluent_jumps,
  an_event_fires_while_a_step_runs,
  an_event_with_a_conditional_effect_fires,
  an_event_updates_a_moving_fluent,
  a_process_starts,
  a_process_stops,
  a_process_starts_between_snap_actions,
  a_process_stops_between_snap_actions,
  a_process_starts_as_an_event_fires,
  a_process_stops_as_an_event_fires,
  a_process_starts_as_another_stops,
  a_process_starts_again,
  a_moving_fluent_is_updated,
  a_moving_fluent_changes_its_course,
  a_time_point_is_irrational,
  a_curve_is_no_polynomial,
  the_failure_is_between_snap_actions,
};

enum class Size : std::uint8_t {
  firings,
  firings_at_one_time,
  firings_of_one_event_at_one_time,
  arguments_of_a_firing,
  processes_that_start_together,
  processes_that_stop_together,
  fluents_that_move_at_once,
  degree_of_a_curve,
  turns_of_a_curve_between_two_time_points,
};

class DynamicsNotes {
 public:
  /// Both must outlive it.
  DynamicsNotes(const Case& example, Traits& traits) : example_(&example), traits_(&traits) {}

  void take(const TimePoint& point) {
    take_firings(point);
    take_processes(point);
    take_courses(point);
    note(Fact::a_time_point_is_irrational, !point.time.is_rational());
  }

 private:
  using enum Fact;
  using enum Size;

  void note(auto trait, std::size_t value = 1) { fuzz::note(*traits_, trait, value); }

  void take_firings(const TimePoint& point) {
    const bool is_between = point.events.empty();
    const auto runs = [&](const Step& step) {
      return step.start < point.time && point.time < step.end();
    };
    std::map<Index, std::size_t> instances;
    for (const execution::Firing& firing : point.firings) {
      note(is_between ? an_event_fires_between_snap_actions : an_event_fires_with_a_snap_action);
      note(an_event_fires_at_zero, point.time == 0);
      note(an_event_fires_again, !fired_.insert(firing.event).second);
      note(an_event_fires_as_an_atom_is_deleted, !is_between && !point.deleted.empty());
      note(an_event_fires_as_a_fluent_jumps, !is_between && !point.updated.empty());
      note(an_event_fires_while_a_step_runs, std::ranges::any_of(example_->plan.steps, runs));
      note(an_event_with_a_conditional_effect_fires,
           !example_->task.domain.events[firing.event].start.conditional_effects.empty());
      note(firings, ++firings_);
      note(firings_of_one_event_at_one_time, ++instances[firing.event]);
      note(arguments_of_a_firing, firing.arguments.size());
    }
    note(firings_at_one_time, point.firings.size());
  }

  void take_processes(const TimePoint& point) {
    const bool starts = !point.started.empty();
    const bool stops = !point.stopped.empty();
    note(a_process_starts, starts);
    note(a_process_stops, stops);
    note(a_process_starts_between_snap_actions, starts && point.events.empty());
    note(a_process_stops_between_snap_actions, stops && point.events.empty());
    note(a_process_starts_as_an_event_fires, starts && !point.firings.empty());
    note(a_process_stops_as_an_event_fires, stops && !point.firings.empty());
    note(a_process_starts_as_another_stops, starts && stops);
    note(processes_that_start_together, point.started.size());
    note(processes_that_stop_together, point.stopped.size());
    for (const std::string& name : point.started)
      note(a_process_starts_again, !started_.insert(name).second);
  }

  void take_courses(const TimePoint& point) {
    for (const auto& [fluent, curve] : courses_) {
      const Polynomial* polynomial = curve.polynomial();
      if (polynomial != nullptr && polynomial->degree() > 1 && time_ < point.time) {
        note(turns_of_a_curve_between_two_time_points,
             roots_between(polynomial->derivative(), time_, point.time).size());
      }
      const auto next = std::ranges::find(point.moving, fluent, &execution::MovingFluent::fluent);
      note(a_moving_fluent_changes_its_course,
           next != point.moving.end() && next->value.derivative() != curve.derivative());
    }
    note(fluents_that_move_at_once, point.moving.size());
    for (const auto& [fluent, curve] : point.moving) {
      note(Fact::a_curve_is_no_polynomial, curve.polynomial() == nullptr);
      if (curve.polynomial() != nullptr) note(degree_of_a_curve, curve.polynomial()->degree());
    }
    for (const ReachedValue& update : point.updated) {
      const bool has_moved =
          std::ranges::count(point.reached, update.fluent, &ReachedValue::fluent) > 0;
      note(a_moving_fluent_is_updated, has_moved);
      note(an_event_updates_a_moving_fluent, has_moved && point.events.empty());
    }
    std::tie(time_, courses_) = std::tie(point.time, point.moving);
  }

  const Case* example_;
  Traits* traits_;
  std::set<Index> fired_;
  std::set<std::string> started_;
  std::size_t firings_ = 0;
  // Of the time point before.
  Real time_;
  std::vector<execution::MovingFluent> courses_;
};

}  // namespace

void note_dynamics(const Case& example, const Options& options, const Outcome& outcome,
                   Traits& traits) {
  DynamicsNotes notes(example, traits);
  follow(example.task, example.plan, options, [&](const TimePoint& point, execution::World&) {
    notes.take(point);
    note(traits, Fact::the_failure_is_between_snap_actions,
         point.events.empty() && outcome.failure && outcome.failure->time == point.time);
  });
}

void add_dynamics_names(TraitNames& names) {
  add_phrases<Fact>(names, TraitKind::fact);
  add_phrases<Size>(names, TraitKind::size);
}

void add_dynamics_aims(Aims& aims) {
  add_phrases<Fact>(aims);
  for (const Size size : all_values<Size>()) aims.emplace_back(phrase(size), 2);
  aims.emplace_back(phrase(Size::turns_of_a_curve_between_two_time_points), 1);
  for (const Index degree : {1U, 3U, 4U})
    aims.emplace_back(phrase(Size::degree_of_a_curve), degree);
}

}  // namespace snapcheck::fuzz

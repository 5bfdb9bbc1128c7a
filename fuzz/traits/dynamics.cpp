// The traits of what happens between and beside the steps, as the fast validator sees it.

#include <set>

#include "api/judge.hpp"
#include "fuzz/traits/families.hpp"

namespace snapcheck::fuzz {
namespace {

enum class Fact : std::uint8_t {
  an_event_fires_at_zero,
  an_event_fires_with_a_snap_action,
  an_event_fires_between_snap_actions,
  an_event_fires_again,
  a_process_starts,
  a_process_stops,
  a_process_starts_between_snap_actions,
  a_process_stops_between_snap_actions,
  a_moving_fluent_is_updated,
  a_time_point_is_irrational,
};

enum class Size : std::uint8_t {
  firings,
  firings_at_one_time,
  processes_that_start_together,
  processes_that_stop_together,
  fluents_that_move_at_once,
  degree_of_a_curve,
};

}  // namespace

void note_dynamics(const Case& example, const Options& options, Traits& traits) {
  using enum Fact;
  using enum Size;
  std::set<Index> fired;
  std::size_t count = 0;
  follow(example.task, example.plan, options,
         [&](const execution::TimePoint& point, execution::World&) {
           const bool is_between = point.events.empty();
           for (const execution::Firing& firing : point.firings) {
             note(traits, is_between ? an_event_fires_between_snap_actions
                                     : an_event_fires_with_a_snap_action);
             note(traits, an_event_fires_at_zero, point.time == 0);
             note(traits, an_event_fires_again, !fired.insert(firing.event).second);
             note(traits, firings, ++count);
           }
           note(traits, firings_at_one_time, point.firings.size());
           note(traits, a_process_starts, !point.started.empty());
           note(traits, a_process_stops, !point.stopped.empty());
           note(traits, a_process_starts_between_snap_actions,
                is_between && !point.started.empty());
           note(traits, a_process_stops_between_snap_actions, is_between && !point.stopped.empty());
           note(traits, processes_that_start_together, point.started.size());
           note(traits, processes_that_stop_together, point.stopped.size());
           note(traits, a_time_point_is_irrational, !point.time.is_rational());
           note(traits, fluents_that_move_at_once, point.courses.size());
           for (const auto& [fluent, curve] : point.courses)
             note(traits, degree_of_a_curve, curve.degree());
           for (const ReachedValue& update : point.updated) {
             note(traits, a_moving_fluent_is_updated,
                  std::ranges::count(point.reached, update.fluent, &ReachedValue::fluent) > 0);
           }
         });
}

void add_dynamics_names(TraitNames& names) {
  add_phrases<Fact>(names, TraitKind::fact);
  add_phrases<Size>(names, TraitKind::size);
}

}  // namespace snapcheck::fuzz

#pragma once

// A quirk is one way in which a real validator departs from the semantics. The finding of its name
// in corpus/findings explains each.

#include "pddl/task.hpp"
#include "support/basics.hpp"
#include "support/enum_names.hpp"
#include "support/enum_set.hpp"

namespace snapcheck::oracle {

/// From the general to the specific. A case that either of two would explain is put down to the
/// later.
enum class Quirk : std::uint8_t {
  floating_point,
  comparison_slack,
  duration_slack,
  near_events_merged,
  integer_overflow,
  plan_integers_as_floats,
  division_by_zero,
  undefined_increased,
  unfired_condition_unread,
  atom_conflict_missed,
  fluent_conflict_missed,
  second_add_rejected,
  conditional_readd_rejected,
  across_time_effect_apart,
  across_time_end_condition_ignored,
  across_time_forall_unconditional,
  invariant_outlives_step,
  either_object_fits_any,
  negative_times,
  missing_duration,
  undefined_read_refused,
  total_time_counts_steps,
  metric_before_late_literals,
  head_types_ignored,
  stratification_unchecked,
  settled_constraints_untested,
  hold_during_tests_one_state,
  hold_after_from_the_start,
  hold_after_crashes,
  over_all_preference_recounted,
  preference_parts_counted_apart,
  unnamed_preferences_miscounted,
  linear_invariant_slack,
  cubic_roots_rounded,
  roots_given_up,
  early_roots_dropped,
  invariant_ends_untested,
  invariant_dips_missed,
  negation_over_interval,
  quantifier_over_interval,
  derived_over_interval,
  equations_never_met,
  changing_divisor_refused,
  rate_outlives_step,
  rate_condition_unread,
  constraints_skip_states,
  initial_event_refused,
  changes_forgotten,
  wide_cascade_refused,
  event_before_end,
  event_after_step,
  event_retested,
  event_interferes_with_step,
  process_runs_on,
  process_restarts,
  invariant_before_start,
  derived_trigger_unwatched,
  trigger_types_ignored,
  trigger_parts_lost,
  half_bound_instance_lost,
  one_change_followed,
  reads_never_interfere,
  equal_writes_conflict,
  simultaneous_own_writes,
  first_interval_unchecked,
  forall_updates_overwrite,
  unused_variables_dropped,
  always_skips_last_state,
};

using Quirks = EnumSet<Quirk, enum_names<Quirk>.size()>;

inline constexpr Quirks val_quirks =
    Quirks::first(static_cast<std::size_t>(Quirk::reads_never_interfere));

/// The sets of quirks that a tool file can ask for as its `model`.
inline constexpr auto models = std::to_array<std::pair<std::string_view, Quirks>>(
    {{"val", val_quirks},
     {"unified-planning", Quirks::first(enum_names<Quirk>.size()) - val_quirks}});

/// The quirks of a run of the model, and which of them it had occasion to apply.
class QuirkLog {
 public:
  explicit QuirkLog(Quirks quirks) : quirks_(quirks) {}

  bool applies(Quirk quirk) {
    applied_.add(quirk, quirks_.has(quirk));
    return quirks_.has(quirk);
  }
  bool has(Quirk quirk) const { return quirks_.has(quirk); }
  Quirks applied() const { return applied_; }

  /// One of several ways in which a validator may go on, where the model cannot tell which.
  Index guess(Index ways) {
    if (next_guess_ == guesses_.size()) guesses_.emplace_back(0, ways);
    return guesses_[next_guess_++].first;
  }
  /// Prepares another run, with other guesses. Returns false if all have been tried.
  bool guess_again() {
    while (!guesses_.empty() && ++guesses_.back().first == guesses_.back().second)
      guesses_.pop_back();
    next_guess_ = 0;
    return !guesses_.empty();
  }

  /// Counts a step of the search for events and processes, in all runs together.
  void note_search() { ++searches_; }
  /// Whether the prediction has taken too long to be of use.
  bool is_spent() const { return searches_ > most_searches; }

 private:
  static constexpr std::size_t most_searches = 500'000;

  std::size_t searches_ = 0;
  Quirks quirks_;
  Quirks applied_;
  std::vector<std::pair<Index, Index>> guesses_;  ///< Each with its number of ways.
  std::size_t next_guess_ = 0;
};

}  // namespace snapcheck::oracle

#pragma once

// A quirk is one way in which a real validator departs from the semantics. docs/findings.md
// explains each.

#include <array>
#include <string_view>

#include "pddl/task.hpp"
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
  reads_never_interfere,
  equal_writes_conflict,
  simultaneous_own_writes,
  first_interval_unchecked,
  forall_updates_overwrite,
  unused_variables_dropped,
  always_skips_last_state,
};

using Quirks = EnumSet<Quirk>;

inline constexpr auto quirk_names = std::to_array<std::string_view>({
    "floating-point",
    "comparison-slack",
    "duration-slack",
    "near-events-merged",
    "integer-overflow",
    "plan-integers-as-floats",
    "division-by-zero",
    "undefined-increased",
    "unfired-condition-unread",
    "atom-conflict-missed",
    "fluent-conflict-missed",
    "second-add-rejected",
    "conditional-readd-rejected",
    "across-time-effect-apart",
    "across-time-end-condition-ignored",
    "across-time-forall-unconditional",
    "invariant-outlives-step",
    "either-object-fits-any",
    "negative-times",
    "missing-duration",
    "undefined-read-refused",
    "total-time-counts-steps",
    "metric-before-late-literals",
    "head-types-ignored",
    "stratification-unchecked",
    "settled-constraints-untested",
    "hold-during-tests-one-state",
    "hold-after-from-the-start",
    "hold-after-crashes",
    "over-all-preference-recounted",
    "preference-parts-counted-apart",
    "unnamed-preferences-miscounted",
    "reads-never-interfere",
    "equal-writes-conflict",
    "simultaneous-own-writes",
    "first-interval-unchecked",
    "forall-updates-overwrite",
    "unused-variables-dropped",
    "always-skips-last-state",
});

inline constexpr Quirks val_quirks =
    Quirks::first(static_cast<std::size_t>(Quirk::reads_never_interfere));
inline constexpr Quirks up_quirks = Quirks::first(quirk_names.size()) - val_quirks;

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

 private:
  Quirks quirks_;
  Quirks applied_;
};

}  // namespace snapcheck::oracle

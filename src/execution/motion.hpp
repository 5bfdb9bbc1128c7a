#pragma once

#include <map>

#include "number/root.hpp"
#include "support/basics.hpp"

namespace snapcheck::execution {

/// From where a world is seen: at an instant, or on some interval that begins there.
enum class Phase : std::uint8_t { at, just_after };

/// The fluents of a world that move, each along a polynomial in time, and the instant that it has
/// come to. Fluents go by their cells.
///
/// Whoever has tested a comparison can rely on the result until a fluent that it reads is reported
/// as outdated. So each comparison sets an alarm on one of its moving fluents, for its next root,
/// and time passes from alarm to alarm. Nothing is done for a fluent that nobody looks at.
class Motion {
 public:
  /// No alarm is set for a time after the horizon.
  explicit Motion(Rational horizon) : horizon_(std::move(horizon)) {}

  const Root& now() const { return now_; }
  Phase phase() const { return phase_; }

  bool moves(Index fluent) const { return fluent < tracks_.size() && !course(fluent).is_zero(); }
  /// These two of a fluent that moves.
  const Polynomial& course(Index fluent) const { return tracks_[fluent].course; }
  const Real& value(Index fluent);
  /// The polynomial 0 stops it. Its readers must be told.
  void set_course(Index fluent, Polynomial course);

  /// The sign of a polynomial in the current phase, for a comparison that reads this moving fluent.
  int sign_of(const Polynomial& polynomial, Index fluent);

  // These two return the fluents that they outdate.

  /// To this instant, which must not be after the next alarm.
  std::vector<Index> move_to(Root instant);
  std::vector<Index> turn(Phase phase);

  /// Ends an instant. All comparisons that are relied on must have been tested just after it.
  void set_alarms();
  /// Null if there is none.
  const Root* next_alarm() const { return alarms_.empty() ? nullptr : &alarms_.begin()->first; }

 private:
  using Alarms = std::multimap<Root, Index>;

  struct Track {
    Polynomial course;
    Real value;
    std::size_t value_at = 0;  ///< The count of moves when that was worked out.
    std::optional<Alarms::iterator> alarm;
    bool is_compared = false;
    std::vector<Polynomial> signed_polynomials;  ///< Just after this instant.
  };

  void forget(Track& track);

  Rational horizon_;
  Root now_;
  Real earlier_;  ///< Not after now_, and a Real without further work.
  std::size_t moves_ = 1;
  Phase phase_ = Phase::at;
  std::vector<Track> tracks_;
  std::vector<Index> compared_;  ///< In this phase of this instant.
  Alarms alarms_;
};

}  // namespace snapcheck::execution

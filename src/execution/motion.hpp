#pragma once

#include <map>

#include "number/course.hpp"
#include "support/basics.hpp"

namespace snapcheck::execution {

/// From where a world is seen: at an instant, or on some interval that begins there.
enum class Phase : std::uint8_t { at, just_after };

/// The fluents of a world that move, each along its course, and the instant that it has
/// come to. Fluents go by their cells.
///
/// Whoever has tested a comparison can rely on the result until a fluent that it reads is reported
/// as outdated. So each comparison sets an alarm on one of its moving fluents, for its next root,
/// and time passes from alarm to alarm. Nothing is done for a fluent that nobody looks at, unless
/// its course may end: that is reviewed at alarms of its own.
///
/// What throws Undecided puts the fluent into it.
class Motion {
 public:
  /// No alarm is looked for after the horizon.
  explicit Motion(Rational horizon) : horizon_(std::move(horizon)) {}

  const Root& now() const { return now_; }
  Phase phase() const { return phase_; }

  bool moves(Index fluent) const { return fluent < tracks_.size() && tracks_[fluent].moves; }
  /// These two of a fluent that moves.
  const Curve& curve(Index fluent) const { return tracks_[fluent].course.value; }
  const Real& value(Index fluent);
  /// A constant one stops it. Returns whether its readers must be told.
  bool set_course(Index fluent, Course course);
  /// All that have ever moved, in the order in which they began to.
  const std::vector<Index>& movers() const { return movers_; }
  /// The fluents whose courses have come to an edge. The caller may clear it.
  std::vector<Index>& ended() { return ended_; }

  /// The sign of a curve in the current phase, for a comparison that reads this moving fluent.
  int sign_of(const Curve& curve, Index fluent);

  // These two return the fluents that they outdate.

  /// To this instant, which must not be after the next alarm.
  std::vector<Index> move_to(Root instant);
  std::vector<Index> turn(Phase phase);

  /// Ends an instant. All comparisons that are relied on must have been tested just after it.
  void set_alarms();
  /// Null if there is none.
  const Root* next_alarm() const { return alarms_.empty() ? nullptr : &alarms_.begin()->first; }

 private:
  struct Alarm {
    Index fluent;
    bool is_review;
  };
  using Alarms = std::multimap<Root, Alarm>;

  /// Where a search along a curve has ended.
  struct Searched {
    Curve curve;
    std::optional<Root> stop;
  };

  struct Track {
    Course course;
    Root since;  ///< When it was set.
    Real value;
    std::size_t value_at = 0;  ///< The count of moves when that was worked out.
    std::optional<Alarms::iterator> alarm;
    std::optional<Alarms::iterator> review;
    bool moves = false;
    bool has_moved = false;
    bool is_compared = false;
    std::vector<Curve> signed_curves;  ///< Just after this instant.
    std::vector<Searched> searched;    ///< When its alarm was last set, if those were few.
  };

  void cancel(std::optional<Alarms::iterator>& alarm);
  void forget(Track& track);
  std::optional<Root> next_stop(const Curve& curve, const Track& track) const;
  void set_alarm(Index fluent);
  void set_review(Index fluent);

  Rational horizon_;
  Root now_;
  std::size_t moves_ = 1;
  Phase phase_ = Phase::at;
  std::vector<Track> tracks_;
  std::vector<Index> movers_;
  std::vector<Index> compared_;    ///< In this phase of this instant.
  std::vector<Index> unreviewed_;  ///< They need an alarm for their courses.
  std::vector<Index> ended_;
  Alarms alarms_;
};

}  // namespace snapcheck::execution

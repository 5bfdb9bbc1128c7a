#pragma once

// The fast validator. A Sweep goes once through the time points of a plan, and keeps only the
// current state. At each, it tests the snap actions' conditions and gathers their writes
// (snap.cpp). Marks remembers who last touched each atom and fluent, which finds interference
// without looking at pairs. Watches tests an invariant again only when something that it reads has
// changed, Monitors does the like for trajectory constraints, and Twins spots equal snap actions.
//
// A domain with continuous effects, processes or events has Dynamics too. Rates gives the fluents
// their courses, Enablement tells which events and processes are enabled, and the world's Motion
// says at which instants a comparison may change. The Sweep stops at those, and treats each as if
// the fluent had been written (instants.cpp). In discretised time nothing moves: each stride writes
// the fluents at its end (strides.cpp).
//
// The first failure is kept as a Blame, which explain.cpp puts into words. Code outside src reaches
// all this through api/judge.hpp.

#include "execution/trajectory.hpp"
#include "pddl/progress.hpp"
#include "validator/encounters.hpp"
#include "validator/monitors.hpp"
#include "validator/processes.hpp"
#include "validator/region_marks.hpp"
#include "validator/twins.hpp"
#include "validator/watches.hpp"
#include "validator/writes.hpp"

namespace snapcheck::fast {

/// What a Sweep keeps for a domain in which things happen between the plan's time points.
struct Dynamics {
  struct Fired {
    Index firing;
    Index wave;
  };

  explicit Dynamics(World& world) : processes(world), events(world.task().domain.events, world) {}

  Rates rates;
  Processes processes;
  Enablement events;
  std::vector<Firing> firings;
  Index first_firing = 0;        ///< Of the current time point.
  std::map<Index, Fired> fired;  ///< The ground events that may not fire again at this time.
  Index waves = 0;
  Marks marks;  ///< Of events, which interfere only with each other.
  RegionMarks region_marks;
  Encounters encounters;
  Pace pace;

  // Only in discretised time.
  bool has_stride_ahead = false;
  std::set<Index> driving;       ///< The running steps that have rates.
  std::map<Cell, Real> reached;  ///< What the last stride wrote.
};

/// The fast validator: one pass over the sorted events. It shares no grounding and no evaluation
/// with the reference semantics.
///
/// Wherever it numbers events, the firings of the domain's events follow the plan's snap actions.
class Sweep {
 public:
  /// All must outlive it. If `lapses` is given, each is added to it as it is found.
  Sweep(const Task& task, const Plan& plan, const Options& options,
        std::vector<execution::Lapse>* lapses = nullptr);
  Sweep(const Sweep&) = delete;
  Sweep& operator=(const Sweep&) = delete;

  /// Executes the next time point. Returns false once the verdict is in, and then does nothing.
  bool advance();
  void finish() {
    while (advance()) {
    }
  }
  /// Makes it stop at a time that is still to come. That changes no verdict.
  void stop_at(Real time) { schedule_.stop_at(std::move(time)); }
  /// Makes it fail in the state at fault of a constraint, which another sweep found to be broken.
  void halt_at(const Broken& broken) { halt_ = &broken; }
  /// Shows the listener the effects that are due, with the number of their event.
  using Listener = std::function<void(Index, const Effects&, const Scope&)>;
  void listen(Listener listener) { listener_ = std::move(listener); }
  /// Makes it ask for every derived atom that occurs in a step's conditions, needed or not.
  void ask_for_all_derived_atoms() { wide_.ask_for_all_derived_atoms(world_.task().domain); }

  /// Of a finished sweep. It lacks the last state, which world() gives.
  Outcome outcome();
  const std::optional<Blame>& blame() const { return blame_; }

  World& world() { return world_; }
  const Plan& plan() const { return *plan_; }
  const Options& options() const { return *options_; }
  const std::vector<Event>& events() const { return schedule_.events(); }
  /// At the time point that advance() last took up.
  const Schedule& schedule() const { return schedule_; }
  /// The most by which a duration has missed a bound so far.
  const Real& widest_miss() const { return widest_miss_; }
  /// How many time points it has taken up.
  std::size_t time_points() const { return time_points_; }
  /// The instant that it has come to, which may lie between time points.
  Root now();
  /// Whether it has gone on to the goal.
  bool is_past_end() const { return is_past_end_; }
  /// The step whose snap action is being taken up, or was at this time point. Else no_index.
  Index current_step() const;
  /// Null if the domain has none, and before the first advance().
  const Dynamics* dynamics() const { return dynamics_.get(); }
  /// The ground processes that have started or stopped since the last call.
  std::set<Index> take_switched_processes() { return dynamics_->processes.take_switched(); }
  /// The name of a process whose precondition holds, if there is one.
  std::optional<std::string> enabled_process();
  /// Null if the number is that of one of the plan's snap actions.
  const Firing* firing(Index event) const;
  Real time_of(Index event) const;
  /// The cells that effects have changed at this time point.
  std::span<const Cell> changed() const { return {changed_.data(), changed_.size()}; }
  /// The event that last changed a cell, or no_index.
  Index last_change(Cell cell) const {
    return cell < last_change_.size() ? last_change_[cell] : no_index;
  }

 private:
  /// What a durative step keeps from its start to its end.
  struct Running {
    Index first_watch = 0;  ///< Into held_.
    Index watches = 0;
    Index started = 0;  ///< The round in which its watches were first tested.
  };

  /// What it keeps besides, in the few domains that have such things.
  struct Extras {
    Index first_memory = 0;  ///< Into memories_, one for each instance of an effect across time.
    Index memories = 0;
    Index first_wish = 0;  ///< Into wishes_, one for each instance of a preference.
    Index wishes = 0;
    Index first_rate = 0;
    Index rates = 0;
  };

  /// The earlier parts of a durative step's preference, or of the condition of an effect at its
  /// end.
  struct Memory {
    bool has_held;
    Index watch = no_index;  ///< While the step runs.
  };

  // snap.cpp: one event.
  void take_event(Index event);
  void take_firing(const Snap& snap);
  bool add_rates(const Action& action, Index step);
  bool is_twin(const Snap& snap);
  void check_bounds(const Snap& snap);
  bool remember_start(const Action& action, Index step);
  void collect_conditional(const Snap& snap, Index step);
  void collect(const Effects& effects);
  void collect(const Update& update);
  Kleene read(std::span<const Formula> condition, Unmet::Role role);
  Kleene demand(std::span<const Formula> condition, Unmet::Role role);
  void read_as_regions(const Formula& part);
  Kleene test(const Formula& part);
  void mark_touches(bool is_twin);
  RegionMarks::Regions mark_regions(bool is_ordered);
  void note_encounter(RegionMarks::Regions regions);
  void note_nearest(const Clash& clash);

  // preferences.cpp: those of steps.
  bool check_preferences(const Action& action, const Event& event);
  void watch_preferences(const Action& action, const Extras& extras);
  void note_broken(const Broken& broken);

  // invariants.cpp: what must hold while steps run.
  void watch_starting_steps();
  void watch_invariants(const Event& start);
  void release_ending_steps();
  void check_state();
  void check_whatever_follows(const Event& start);

  // instants.cpp: time that passes.
  void pass_instants();
  bool is_time_point();
  void check_instant(bool is_time_point);
  void arrive();
  void leave();
  std::optional<Stall> set_in_motion();
  void turn(Phase phase);

  // strides.cpp: discretised time.
  void begin_stride();
  void take_stride();
  bool act_together(std::span<const Index> rates, const Rational& length);
  void check_overshoot();

  // waves.cpp: the events of the domain.
  EventTimes event_times() const;
  void settle();
  bool fire_wave();
  void fire(const std::set<Index>& instances);

  // sweep.cpp: a time point, and the end.
  void begin();
  bool take_time_point();
  void take_steps();
  void take_together(Index first, Index last);
  void apply_writes();
  void announce(Cell cell);
  void announce_outdated();
  void note_separation(const Clash& clash);
  void look_at_goal();
  void check_goal();
  void check_constraints();
  void fail(FailureKind kind, Blame::Cause cause);
  const Action& action_of(const Event& event) const;
  void enter_scope(const Event& event);
  Extras& extras_of(Index step) { return extras_.empty() ? no_extras_ : extras_[step]; }
  const Rational* slack_for(Unmet::Role role) const;

  const Plan* plan_;
  const Options* options_;
  std::vector<execution::Lapse>* lapses_;
  World world_;
  Schedule schedule_;
  Marks marks_;
  RegionMarks region_marks_;
  bool has_regions_ = false;  ///< Until then, writes need no more than marks_.
  WideConditions wide_;
  Watches watches_{wide_};
  Twins twins_;
  std::optional<Monitors> monitors_;
  std::unique_ptr<Dynamics> dynamics_;
  std::vector<Running> running_;
  std::vector<Extras> extras_;  ///< Empty if no action needs any.
  Extras no_extras_;
  std::vector<Memory> memories_;
  std::vector<Memory> wishes_;
  std::vector<Index> held_;
  std::vector<Index> last_change_;

  // Only for steps that follow each other at one time, which count for no separation.
  Marks earlier_marks_;                ///< Of the earlier time points alone.
  std::vector<Touch> latest_touches_;  ///< Of the current one.
  RegionMarks earlier_region_marks_;

  // The current time point, in it the first of the simultaneous events, and the current one.
  Index first_simultaneous_ = 0;
  Index event_ = 0;
  Index taken_ = 0;  ///< Of the plan's snap actions.
  Scope scope_;
  std::vector<Index> patterns_read_;  ///< Of Footprints, beside the reads of the world.
  Writes writes_;
  std::vector<Touch> spoilt_;  ///< Those of the writes that leave their fluent without a value.
  SmallVector<Cell, 16> changed_;
  std::optional<Clash> nearest_;  ///< With an event of an earlier time point.

  Rational end_;   ///< Of the last step, or a later end marker.
  Real makespan_;  ///< So far.
  bool awaits_goal_ =
      false;  ///< After the last time point, with a timed literal to come past the end.

  Listener listener_;
  const Broken* halt_ = nullptr;
  std::size_t time_points_ = 0;
  bool has_begun_ = false;
  bool is_past_end_ = false;
  std::optional<Blame> blame_;
  std::optional<Blame> too_close_;
  std::optional<Real> separation_;
  Violations violations_;
  Real widest_miss_;
};

}  // namespace snapcheck::fast

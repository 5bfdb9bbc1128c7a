#pragma once

// The fast validator. A Sweep goes once through the time points of a plan, and keeps only the
// current state. At each, it tests the snap actions' conditions and gathers their writes
// (snap.cpp). Marks remembers who last touched each atom and fluent, which finds interference
// without looking at pairs. Watches tests an invariant again only when something that it reads has
// changed, Monitors does the like for trajectory constraints, and Twins spots equal snap actions.
// The first failure is kept as a Blame, which explain.cpp puts into words. Code outside src reaches
// all this through api/judge.hpp.

#include "execution/trajectory.hpp"
#include "validator/monitors.hpp"
#include "validator/twins.hpp"
#include "validator/watches.hpp"

namespace snapcheck::fast {

/// The fast validator: one pass over the sorted events. It shares no grounding and no evaluation
/// with the reference semantics.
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

  /// Of a finished sweep. It lacks the last state, which world() gives.
  Outcome outcome();
  const std::optional<Blame>& blame() const { return blame_; }

  World& world() { return world_; }
  const Plan& plan() const { return *plan_; }
  const Options& options() const { return *options_; }
  const std::vector<Event>& events() const { return schedule_.events(); }
  /// At the time point that advance() last took up.
  const Schedule& schedule() const { return schedule_; }
  /// The event that was taken up last.
  const Event& event() const { return events()[event_]; }
  /// The cells that this time point changed.
  std::span<const Cell> changed() const { return {changed_.data(), changed_.size()}; }
  /// The event that last changed a cell, or no_index.
  Index last_change(Cell cell) const {
    return cell < last_change_.size() ? last_change_[cell] : no_index;
  }

 private:
  struct Write {
    Touch touch;
    Rational amount{};  ///< Of a fluent: what to add, or its new value.
  };

  /// What a durative step keeps from its start to its end.
  struct Running {
    Index first_memory = 0;  ///< Into memories_, one for each instance of an effect across time.
    Index first_watch = 0;   ///< Into held_.
    Index watches = 0;
    Index first_wish = 0;  ///< Into wishes_, one for each instance of a preference.
    Index started = 0;     ///< Schedule::first() at its start.
  };

  /// An instance of a durative step's preference.
  struct Wish {
    bool held_at_start;
    Index watch = no_index;
  };

  /// The earlier conditions of an effect at the end.
  struct Memory {
    bool held_at_start;
    Index watch = no_index;
  };

  // snap.cpp: one event.
  void take_event(Index event);
  void check_bounds(const Snap& snap);
  bool remember_start(const Action& action, Index step);
  void collect_conditional(const Snap& snap, Index step);
  void collect(const Effects& effects);
  void collect(const Update& update);
  Kleene demand(std::span<const Formula> condition, Unmet::Role role);
  void mark_touches(std::size_t first_write, bool is_twin);
  void check(const Touch& touch);

  // preferences.cpp: those of steps.
  bool check_preferences(const Action& action, const Event& event);
  bool has_held(const Wish& wish, const Running& running) const;
  void watch_preferences(const Action& action, const Running& running);
  void note_broken(const Broken& broken);

  // sweep.cpp: a time point, and the end.
  void apply_writes();
  void announce_changes();
  void watch_invariants(const Event& start);
  void check_watches();
  void note_separation();
  void check_goal();
  void check_constraints();
  void fail(FailureKind kind, Blame::Cause cause);
  const Action& action_of(const Event& event) const;
  void enter_scope(const Event& event);

  const Plan* plan_;
  const Options* options_;
  std::vector<execution::Lapse>* lapses_;
  World world_;
  Schedule schedule_;
  Marks marks_;
  Watches watches_;
  Twins twins_;
  std::optional<Monitors> monitors_;
  std::vector<Running> running_;
  std::vector<Memory> memories_;
  std::vector<Wish> wishes_;
  std::vector<Index> held_;
  std::vector<Index> last_change_;

  // The current time point, and in it the current event.
  Index event_ = 0;
  Scope scope_;
  SmallVector<Write, 16> writes_;
  SmallVector<Cell, 16> changed_;
  std::optional<Clash> nearest_;  ///< With an event of an earlier time point.

  bool finished_ = false;
  std::optional<Blame> blame_;
  std::optional<Blame> too_close_;
  std::optional<Rational> separation_;
  Violations violations_;
};

}  // namespace snapcheck::fast

#pragma once

#include "execution/schedule.hpp"
#include "execution/world.hpp"

namespace snapcheck::fuzz {

/// Tracks the state along a plan for the generator. Unlike a validator it checks no condition and
/// goes on past any failure, so it also tells where a lenient validator would end up.
class Simulation {
 public:
  struct Touch {
    const execution::Event* event;
    execution::Cell cell;
    execution::Access access;
    Rational amount{};
  };

  /// Every step must be executable. The task and the plan must outlive it.
  /// Meanwhile conditions, and the arguments of steps that have not started, may change.
  Simulation(const Task& task, const Plan& plan);

  /// Moves to the next time point. Returns false after the last.
  bool next();
  std::span<const execution::Event> now() const {
    return std::span(events_).subspan(first_, last_ - first_);
  }

  /// Works out an event's effects. Returns false if they are undefined, or clash with those taken.
  bool take(const execution::Event& event);
  /// Undoes the take() of a start, and leaves its step out until it is taken again.
  void drop(const execution::Event& start);
  /// Applies the effects that were taken. Throws LimitExceeded if a value grows unreasonably long.
  void apply();
  /// Takes and applies everything before the time, and moves to the first time point from it on.
  void run_until(const std::optional<Rational>& time);

  /// What the effects that were taken read and write.
  std::span<const Touch> touches() const { return {touches_.data(), touches_.size()}; }
  /// Whether another event of this time point writes one of the world's reads().
  bool disturbs_reads(const execution::Event& event);
  bool is_running(Index step) const { return progress_[step].is_running; }
  /// False if something was undefined between time points.
  bool is_defined() const { return is_defined_; }

  execution::World& world() { return world_; }
  execution::Scope scope_of(Index step) const;

 private:
  struct Progress {
    bool is_running = false;
    SmallVector<bool, 8> remembered{};  ///< For each instance of an effect across time.
  };

  const Action& action_of(Index step) const;
  bool collect(const execution::Event& event, const Snap& snap, execution::Scope& scope);
  bool collect(const execution::Event& event, const Effects& effects, const execution::Scope& scope,
               bool fires);
  bool remember(Index step, Condition ConditionalEffect::* part);

  const Plan* plan_;
  execution::World world_;
  std::vector<execution::Event> events_;
  std::vector<Progress> progress_;
  std::size_t first_ = 0;
  std::size_t last_ = 0;
  SmallVector<Touch, 16> touches_;
  bool is_defined_ = true;
};

}  // namespace snapcheck::fuzz

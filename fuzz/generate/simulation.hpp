#pragma once

#include "execution/stepper.hpp"

namespace snapcheck::fuzz {

/// Tracks the state along a plan for the generator. Unlike a validator it checks no condition and
/// goes on past any failure, so it also tells where a lenient validator would end up. It
/// knows nothing of rates, processes and events; for those, see chart.hpp.
class Simulation {
 public:
  using Event = execution::Event;
  using Touch = execution::Touch<Rational>;

  /// Every step must be executable. The task and the plan must outlive it.
  /// Meanwhile conditions, and the arguments of steps that have not started, may change.
  Simulation(const Task& task, const Plan& plan);
  Simulation(const Simulation&) = delete;
  Simulation& operator=(const Simulation&) = delete;

  /// Moves to the next time point. Returns false after the last.
  bool next() { return schedule_.advance(); }
  std::span<const Event> now() const { return schedule_.now(); }

  /// Works out an event's effects. Returns false if they are undefined, or clash with those taken.
  bool take(const Event& event);
  void drop(const Event& start) { stepper_.drop(start); }
  /// Applies the effects that were taken. Throws LimitExceeded if a value grows unreasonably long.
  void apply();
  /// Takes and applies everything before the time, and stops there. Without one it runs to the end.
  void run_until(const std::optional<Rational>& time);

  /// What the effects that were taken read and write.
  std::span<const Touch> touches() {
    return {stepper_.touches().data(), stepper_.touches().size()};
  }
  /// Whether another event of this time point writes one of the world's reads().
  bool disturbs_reads(const Event& event);
  bool is_running(Index step) const { return stepper_.is_running(step); }
  /// False if something was undefined between time points.
  bool is_defined() const { return is_defined_; }

  execution::World& world() { return evaluator_.world(); }
  execution::Scope scope_of(Index step) const { return evaluator_.scope_of(step); }

 private:
  execution::ExactEvaluator evaluator_;
  execution::Schedule schedule_;
  execution::Stepper<execution::ExactEvaluator> stepper_;
  bool is_defined_ = true;
};

}  // namespace snapcheck::fuzz

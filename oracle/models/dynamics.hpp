#pragma once

#include "oracle/models/conflicts.hpp"
#include "oracle/models/model.hpp"
#include "oracle/models/watch.hpp"

namespace snapcheck::oracle {

/// The case with a further action for each process and each event, and a further step, which no
/// schedule has, for each ground one. So a Stepper can take them.
Case with_autonomous_steps(const Task& task, const Plan& plan, QuirkLog& quirks);

/// Rates, processes and events, in floating point and in the order of VAL's work.
class DynamicsModel {
 public:
  /// Calls back into the model of the steps (model.cpp).
  struct Host {
    /// Takes a happening of events.
    std::function<void(std::span<const execution::Event>)> happen;
    std::function<void()> check_invariants;
    /// The same for one step, which has not started.
    std::function<void(Index)> check_early;
    /// Shows the state to the constraints.
    std::function<void(double)> observe;
  };

  /// All must outlive it. The evaluator's task and the plan are from with_autonomous_steps().
  DynamicsModel(const Plan& plan, const execution::Schedule& schedule, QuirkyEvaluator& evaluator,
                QuirkLog& quirks, Prediction& prediction, Host host);

  /// Lets time pass from 0 to the plan's first happening.
  void begin(double first);
  /// Starts and stops the rates of a step. The state is that before the happening.
  void take(const execution::Event& event);
  /// The events that VAL holds against a happening as if they were part of it.
  std::vector<execution::Event> bystanders(std::span<const execution::Event> happening) const;
  /// Call the first before a happening's writes are applied, and the second after.
  void note_writes(std::span<const ModelTouch> touches);
  /// Lets time pass from just after a happening of the plan to just before the next, if any.
  void pass(double time, std::optional<double> next);

  /// The time of the last state that VAL has made.
  double clock() const { return clock_; }

 private:
  struct Autonomous {
    Index step;
    bool is_event;
    WatchModel precondition;
    bool is_active = false;
    std::optional<double> stirred{};  ///< When it last fired or started.
    std::optional<double> stopped{};
  };

  const Action& action_of(Index step) const;
  void add_rates(Index step);
  void remove_rates(Index step);
  bool is_over();
  void fail();
  void settle(bool is_initial);
  void fire(const std::vector<Autonomous*>& events);
  void switch_processes();
  void toggle(Autonomous& process);
  std::optional<long double> next_stir(Autonomous& each);
  bool stir_within(double next);
  void cross(double length, double time);
  void run_to(double next);
  execution::Kleene test_over_interval(const Condition& condition, ModelScope& scope);

  const Plan* plan_;
  const execution::Schedule* schedule_;
  QuirkyEvaluator* evaluator_;
  QuirkLog* quirks_;
  Prediction* prediction_;
  Host host_;
  IntervalModel interval_;
  std::vector<Autonomous> autonomous_;
  std::vector<IntervalModel::Rate> rates_;
  Changes changed_;
  std::vector<Index> bystanders_;
  double now_ = 0;
  double clock_ = 0;
  double last_happening_ = 0;  ///< The time of the plan's last happening so far.
  bool has_begun_ = false;
  bool reaches_next_ = false;  ///< The current interval ends at the plan's next happening.
  std::size_t stirs_ = 0;
};

}  // namespace snapcheck::oracle

#pragma once

#include "oracle/models/evaluator.hpp"

namespace snapcheck::oracle {

/// The model cannot always tell a count exactly, so it keeps the least and the most.
struct CountRange {
  std::int64_t least = 0;
  std::int64_t most = 0;

  CountRange& operator+=(const CountRange& other) {
    least += other.least;
    most += other.most;
    return *this;
  }
};

/// Violations, by the name of the preference.
using CountRanges = std::map<std::string, CountRange>;

/// The model's trajectory constraints. It stores what their formulas come to in each state.
class ConstraintModel {
 public:
  /// All must outlive it.
  ConstraintModel(const Task& task, QuirkyEvaluator& evaluator, QuirkLog& quirks);

  /// Adds the evaluator's state to the trajectory. `has_steps_running` is for the interval
  /// before it.
  void observe(const Number& time, bool has_steps_running);

  struct Judgement {
    bool may_hold = true;
    bool may_fail = false;
  };
  /// Adds the violated preferences to `counts`.
  Judgement judge(CountRanges& counts);
  /// Whether the states so far may fail the plan, however it goes on.
  bool may_have_failed();

  /// Whether there is a hard `hold-after`, for which VAL follows a null pointer.
  bool may_crash();

 private:
  struct Instance {
    const Constraint* constraint;
    const SoftConstraint* soft;  ///< Null if it is hard.
    Binding binding;
    std::vector<execution::Kleene> p{};
    std::vector<execution::Kleene> q{};
  };

  /// Whether an instance may be met, may be broken, or is unknown.
  struct Fate {
    bool may_hold = false;
    bool may_break = false;
    bool is_unknown = false;
  };

  Fate fate_of(const Instance& instance);
  Fate hold(const Instance& instance);
  Fate hold_in_one_state(const Instance& instance);
  Fate follow(const Instance& instance);
  bool is_later(const Number& a, const Number& b);
  void count(std::span<const Instance> instances, std::span<const Fate> fates, CountRanges& counts);

  QuirkyEvaluator* evaluator_;
  QuirkLog* quirks_;
  std::vector<Instance> instances_;
  std::vector<Number> times_;
  std::vector<bool> follows_running_steps_;
};

}  // namespace snapcheck::oracle

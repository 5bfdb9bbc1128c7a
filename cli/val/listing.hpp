#pragma once

// How VAL writes numbers, snap actions and plans.

#include "execution/schedule.hpp"

namespace snapcheck::cli::val {

/// With ten significant digits.
std::string figure(double number);
inline std::string figure(const Real& number) { return figure(number.to_double()); }

/// Such as "(go a b) - start".
std::string name_of(const execution::Event& event, const Task& task, const Plan& plan);
std::string invariant_of(Index step, const Task& task, const Plan& plan);

/// The times of the plan's snap actions and of the timed literals, rising.
std::vector<Rational> times_of(const Task& task, const Plan& plan);

/// The durative steps that have started and not ended. While one has an invariant or a continuous
/// effect, VAL puts a happening for that before each time point.
class Running {
 public:
  /// Both must outlive it.
  Running(const Task& task, const Plan& plan) : task_(&task), plan_(&plan) {}

  void pass(std::span<const execution::Event> events);
  /// In the order of their starts.
  const std::vector<Index>& with_invariant() const { return with_invariant_; }
  bool has_continuous_effect() const { return with_continuous_effect_ > 0; }

 private:
  const Task* task_;
  const Plan* plan_;
  std::vector<Index> with_invariant_;
  int with_continuous_effect_ = 0;
};

/// From "Plan to validate:" on.
void write_listing(const Task& task, const Plan& plan);

}  // namespace snapcheck::cli::val

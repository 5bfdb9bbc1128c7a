#pragma once

#include <deque>

#include "execution/query.hpp"
#include "execution/readers.hpp"
#include "validator/blame.hpp"

namespace snapcheck::fast {

/// Follows all instances of a task's constraints, and of its goal's preferences. The formulas of
/// one are tested again only when something that they looked at has changed, and one that looked at
/// nothing that can change is settled at the outset, and not kept.
class Monitors {
 public:
  /// Called once for each broken instance of a constraint or a preference.
  using Listener = std::function<void(const Broken&)>;

  static bool are_needed(const Task& task);

  /// The world must be in the initial state.
  Monitors(World& world, Listener listener);

  /// Notes that a cell has changed, or may have.
  void wake(Cell cell);
  /// The world is in the state after this time point.
  void observe(const Rational& time, World& world);
  /// The trajectory has ended.
  void finish();

  /// The earliest formula that is unknown, or else the earliest hard constraint that broke.
  const std::optional<Broken>& failure() const { return failure_; }

 private:
  struct Compiled {
    const Constraint* constraint;
    const std::string* preference;
    execution::Query p;
    execution::Query q;
  };

  struct Instance {
    const Compiled* compiled;
    Binding binding;
    Index group;  ///< The instance of a preference that it is a part of, or no_index.
    bool is_awake = false;
    Stretch stretch{};
    Monitor monitor{};
  };

  void add(std::span<const Constraint> parts, const std::string* preference,
           const std::vector<Variable>& variables, World& world);
  void begin(const Compiled& compiled, const Binding& binding, Index group, World& world);
  Stretch test(const Compiled& compiled, const Binding& binding, Moment moment, World& world);
  void end_stretch(Instance& instance, const Rational* until);

  Listener listener_;
  execution::Queries queries_;
  std::deque<Constraint> goal_preferences_;  ///< Each as an `at end`.
  std::deque<Compiled> compiled_;
  std::deque<Instance> instances_;
  std::vector<bool> is_violated_;  ///< By group.
  execution::Readers readers_;
  std::vector<Index> awake_;
  std::optional<Broken> failure_;
};

}  // namespace snapcheck::fast

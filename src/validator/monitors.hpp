#pragma once

#include <deque>
#include <functional>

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

  /// The world must be in the initial state. `slack` is that of the goal's preferences, or null.
  Monitors(World& world, const Rational* slack, HoldAfter reading, Listener listener);

  /// Notes that a cell has changed, or may have.
  void wake(Cell cell);
  /// The world is in a state at or just after this time.
  void observe(const Root& time, World& world);
  /// How many it has been shown.
  std::size_t states() const { return states_; }
  /// The trajectory has ended.
  void finish();

  /// The earliest formula that is unknown, or else the earliest hard constraint that broke.
  const std::optional<Broken>& failure() const { return failure_; }

  /// Whether a preference of the goal is among those.
  bool has_unknown_goal() const { return has_unknown_goal_; }

 private:
  struct Compiled {
    const Constraint* constraint;
    const std::string* preference;
    const execution::Query* p;
    const execution::Query* q;
    bool is_of_goal;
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
           const std::vector<Variable>& variables, World& world, bool is_of_goal = false);
  void begin(const Compiled& compiled, const Binding& binding, Index group, World& world);
  Stretch test(const Compiled& compiled, const Binding& binding, World& world);
  void end_stretch(Instance& instance, const Real* until);

  const Rational* slack_;
  HoldAfter reading_;
  Listener listener_;
  execution::Queries* queries_;
  std::deque<Constraint> goal_preferences_;  ///< Each as an `at end`.
  std::deque<Compiled> compiled_;
  std::deque<Instance> instances_;
  std::vector<bool> is_violated_;  ///< By group.
  execution::Readers readers_;
  std::vector<Index> awake_;
  std::optional<Broken> failure_;
  bool has_unknown_goal_ = false;
  std::size_t states_ = 0;
};

}  // namespace snapcheck::fast

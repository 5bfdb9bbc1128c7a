#pragma once

#include "fuzz/generate/lift.hpp"

namespace snapcheck::fuzz {

using Ground = std::variant<Atom, Fluent>;

/// What a ground atom or fluent is at some time.
struct Status {
  bool is_set = false;  ///< The atom is true, or the fluent has a value.
  Rational value{};
};

/// As the time comes, before any effect there.
Status status_at(const Rational& time, const Ground& target, const Case& example);

/// Adds an action that does nothing, and a step of it, which it returns.
Step add_empty_step(std::string_view name, const Instance& instance, const Rational& start,
                    const std::optional<Rational>& duration, Case& example);

/// A new snap action that is there to touch one atom or fluent at a chosen time. It is an
/// instantaneous step, the start or the end of a longer one, or an event that a new step sets off.
class Probe {
 public:
  enum class Actor : std::uint8_t { any, start_of_a_step };

  /// Adds it to the case, where it does nothing yet. All must outlive it.
  Probe(Case& example, Ground target, Rational time, Choices& choices, const Policy& policy,
        Actor actor = Actor::any);

  /// In one of the places that count as reading, or in one that does not.
  void read();
  /// A precondition that the target be so.
  void need(const Status& status);
  /// Any effect on the target, which may change nothing, or be conditional and not fire.
  void write();
  /// Any effect that brings this about.
  void set(const Status& wanted);
  /// Goes on with the end of its step, if it has one.
  void move_to_end();

 private:
  Action& action();
  Snap& snap();
  void add_step(Actor actor);
  Effects effects_for(const Status& wanted);
  /// Now and then under a `when` that holds or not as told, or a `forall`.
  void add(Effects effects, bool fires);
  Formula stating(const Status& status);
  Formula reading();

  Case* example_;
  Choices* choices_;
  const Policy* policy_;
  Ground target_;
  Ground lifted_;
  Instance instance_;
  Rational time_;
  Index number_ = 0;  ///< Among the actions, or the events.
  bool is_event_ = false;
  bool is_at_end_ = false;
};

/// Brings the status about at the time, by a timed literal or a probe.
void set_at(const Rational& time, const Ground& target, const Status& wanted, Case& example,
            Choices& choices, const Policy& policy);

}  // namespace snapcheck::fuzz

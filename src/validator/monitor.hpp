#pragma once

#include "validator/terms.hpp"

namespace snapcheck::fast {

/// Names a state of the trajectory: the initial one, or one at or just after a later time.
struct Moment {
  Real time{};
  std::size_t number = 0;  ///< Among the states that the monitors are shown.

  bool is_initial() const { return number == 0; }
};

/// A longest run of states in which a constraint's formulas keep their truth.
struct Stretch {
  Moment first{};
  Kleene p{};
  Kleene q{};
};

/// How an instance of a constraint went wrong.
struct Breach {
  bool is_unknown;
  std::optional<Real> when;     ///< None if only the end of the plan shows it.
  std::optional<Moment> since;  ///< The state at fault. None if the fault is that one never came.
};

/// Follows one instance of a constraint, with a few flags in the place of the trajectory.
class Monitor {
 public:
  /// Takes the stretches in their order. `until` is when the next begins, and null for the last.
  /// Gives the first breach, and after that only unknown formulas.
  std::optional<Breach> pass(const Constraint& constraint, const Stretch& stretch,
                             const Real* until, HoldAfter reading);

 private:
  std::optional<Breach> step(const Constraint& constraint, const Stretch& stretch,
                             const Real* until);
  std::optional<Breach> await_answer(const Constraint& constraint, const Stretch& stretch,
                                     const Real* until);

  bool is_broken_ = false;
  bool has_seen_ = false;  ///< What the constraint looks for: p, or for `sometime-before` q.
  std::optional<Moment> unanswered_;  ///< The earliest p that no q has followed.
};

}  // namespace snapcheck::fast

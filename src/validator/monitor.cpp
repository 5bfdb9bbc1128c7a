#include "validator/monitor.hpp"

namespace snapcheck::fast {
namespace {

using enum Modality;

/// The first instant at which the constraint tests a state of the stretch, if it tests any.
std::optional<Real> tested_from(const Constraint& constraint, const Real& from, const Real* until) {
  const auto& [op, variables, u, v, p, q] = constraint;
  if (op == at_end && until != nullptr) return std::nullopt;
  if (op != hold_during && op != hold_after) return from;
  if (until != nullptr && *until <= u) return std::nullopt;
  const Real first = std::max<Real>(from, u);
  return op == hold_after || first < v ? std::optional(first) : std::nullopt;
}

}  // namespace

std::optional<Breach> Monitor::pass(const Constraint& constraint, const Stretch& stretch,
                                    const Real* until, HoldAfter reading) {
  std::optional<Real> when = tested_from(constraint, stretch.first.time, until);
  if (!when) return std::nullopt;
  if (constraint.op == at_end) when.reset();
  if (stretch.p.is_unknown() || stretch.q.is_unknown()) return Breach{true, when, stretch.first};
  if (is_broken_) return std::nullopt;
  const bool demands_p = constraint.op == at_end || constraint.op == always ||
                         constraint.op == hold_during ||
                         (constraint.op == hold_after && reading == HoldAfter::always);
  std::optional<Breach> breach;
  if (!demands_p) {
    breach = step(constraint, stretch, until);
  } else if (!stretch.p.surely) {
    breach = {false, when, stretch.first};
  }
  is_broken_ = breach.has_value();
  return breach;
}

std::optional<Breach> Monitor::step(const Constraint& constraint, const Stretch& stretch,
                                    const Real* until) {
  const bool p = stretch.p.surely;
  const bool had_seen = has_seen_;
  has_seen_ = has_seen_ || (constraint.op == sometime_before ? stretch.q.surely : p);
  const Breach here{false, stretch.first.time, stretch.first};
  switch (constraint.op) {
    case at_most_once: return p && had_seen ? std::optional(here) : std::nullopt;
    case sometime_before: return p && !had_seen ? std::optional(here) : std::nullopt;
    case sometime:
    case hold_after:
      if (has_seen_ || until != nullptr) return std::nullopt;
      return Breach{false, std::nullopt, std::nullopt};
    case within:
      if (has_seen_ || (until != nullptr && *until <= constraint.u)) return std::nullopt;
      return Breach{false, constraint.u, std::nullopt};
    default: return await_answer(constraint, stretch, until);
  }
}

/// For `sometime-after`, and `always-within`, which has a deadline too.
std::optional<Breach> Monitor::await_answer(const Constraint& constraint, const Stretch& stretch,
                                            const Real* until) {
  if (stretch.q.surely) {
    unanswered_.reset();
  } else if (stretch.p.surely && !unanswered_) {
    unanswered_ = stretch.first;
  }
  if (!unanswered_) return std::nullopt;
  std::optional<Real> deadline;
  if (constraint.op == always_within) deadline = unanswered_->time + constraint.u;
  if (until != nullptr && (!deadline || *until <= *deadline)) return std::nullopt;
  return Breach{false, deadline, unanswered_};
}

}  // namespace snapcheck::fast

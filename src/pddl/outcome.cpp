#include "pddl/outcome.hpp"

#include "support/format.hpp"

namespace snapcheck {

bool agree(const std::optional<Real>& a, const std::optional<Real>& b) {
  return a && b ? agree(*a, *b) : !a && !b;
}

bool Failure::operator==(const Failure& other) const {
  return kind == other.kind && agree(time, other.time);
}

bool Outcome::operator==(const Outcome& other) const {
  return failure == other.failure && last_state == other.last_state &&
         agree(makespan, other.makespan) && agree(metric, other.metric) &&
         agree(separation, other.separation) && violations == other.violations;
}

std::string summary_of(const Outcome& outcome) {
  if (!outcome.failure) return "valid";
  if (outcome.fails_as(FailureKind::malformed)) return "malformed";
  const auto& [kind, time] = *outcome.failure;
  return formatted("{}{}{}", kind == FailureKind::unsupported ? "" : "invalid: ", name_of(kind),
                   time ? " at " + time->str() : "");
}

void sort(ReachedState& state) {
  std::sort(state.atoms.begin(), state.atoms.end());
  std::sort(state.values.begin(), state.values.end(),
            [](const ReachedValue& a, const ReachedValue& b) { return a.fluent < b.fluent; });
}

}  // namespace snapcheck

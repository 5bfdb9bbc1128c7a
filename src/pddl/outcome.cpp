#include "pddl/outcome.hpp"

#include "support/format.hpp"

namespace snapcheck {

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

#include "fuzz/style/writing.hpp"

#include "api/judge.hpp"
#include "support/format.hpp"

namespace snapcheck::fuzz {

std::optional<std::string> reading_fault_in(const Case& example, const Writing& writing) {
  CaseText text = write_case(example, writing);
  Diagnostics diagnostics;
  const std::optional<Case> read = oracle::read_case(std::move(text), diagnostics);
  for (const Diagnostic& diagnostic : diagnostics) {
    if (diagnostic.kind != Diagnostic::Kind::warning) return to_string(diagnostic);
  }
  // A style may renumber atoms and fluents, so the last states are compared by their size alone.
  const auto figures_of = [](const Case& some) {
    const Outcome outcome = judge_with_state(some.task, some.plan);
    return formatted("{}, makespan {}, metric {}, separation {}, {} true and {} set at the end",
                     summary_of(outcome), outcome.makespan.str(),
                     outcome.metric ? outcome.metric->str() : "none",
                     outcome.separation ? outcome.separation->str() : "none",
                     outcome.last_state.atoms.size(), outcome.last_state.values.size());
  };
  const std::string expected = figures_of(example);
  const std::string found = figures_of(read.value());
  if (found == expected) return std::nullopt;
  return formatted("the case is {}; its text is read as {}", expected, found);
}

}  // namespace snapcheck::fuzz

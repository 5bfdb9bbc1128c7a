#pragma once

// Puts the conformance suite to a validator, or to the engines.

#include "fuzz/campaign/summary.hpp"
#include "fuzz/triage/open_tool.hpp"
#include "oracle/conformance/suite.hpp"

namespace snapcheck::fuzz {

struct RuleResult {
  /// From the worst. A rule has the first that any of its cases has.
  enum class State : std::uint8_t { broken, refused, kept, left_out };

  /// A case that is answered wrongly, or refused.
  struct Miss {
    std::size_t number;
    std::string said;
  };

  const oracle::SemanticRule* rule;
  State state = State::left_out;
  Count asked = 0;
  std::vector<Miss> misses{};
};

/// It gets the cases that have nothing of `barred`. The rule must outlive the result.
RuleResult try_rule(const oracle::SemanticRule& rule, OpenTool& validator,
                    const oracle::Language& barred);
/// Each engine must also give the right kind of failure.
RuleResult try_rule_on_engines(const oracle::SemanticRule& rule, const oracle::Language& barred);

/// Such as "valid, metric 3" or "invalid: goal".
std::string answer_in_words(const Outcome& answer);

std::string conformance_json(std::string_view validator, std::span<const RuleResult> results);

}  // namespace snapcheck::fuzz

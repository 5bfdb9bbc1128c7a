#pragma once

// A case that fits a known rule may still have failed for another reason. So it is reduced away
// from the rules: if the mistake survives an edit after which no rule fits, it is new. If it never
// does, and the tool gets such an edited case right, it is known.

#include "fuzz/triage/open_tool.hpp"

namespace snapcheck::fuzz {

struct Trial {
  enum class Result : std::uint8_t { is_new, known, untold };

  Result result;
  Sighting smallest;  ///< It fits no rule if the mistake is new.
  Sighting bare;      ///< After the removals. One other edit may have led on to the smallest.
};

/// Mostly it just removes parts, which is much quicker than minimize(). Throws Interrupted.
Trial reduce_away(OpenTool& open, Sighting seen, Manner manner);

/// Whether a mistake that fits the rule of this test is to be put to a trial.
using IsWorthATrial = std::function<bool(const Test&, const Sighting&)>;

/// The finding for a mistake, not yet minimized. It may be of an edited case: one without the
/// known triggers or traits, on which the tool made a mistake that nothing explains.
Finding diagnose(OpenTool& open, Sighting seen, const Ask& ask, Manner manner,
                 const IsWorthATrial& is_worth_a_trial = {});

/// Chooses the mistakes that get a trial, since one costs as much as some fifty cases. Trials may
/// ask a tool as often as the campaign does, and four times as often for cases with a trait that
/// the cause's earlier ones lacked.
class TrialBudget {
 public:
  bool allows(const Test& rule, const Sighting& seen, std::size_t cases, std::size_t questions);

 private:
  std::map<std::string, Traits> tried_;  ///< By cause, the traits of all its cases together.
};

}  // namespace snapcheck::fuzz

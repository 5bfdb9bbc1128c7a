#pragma once

// Holding a mistake against the clauses of a rule. This asks no tool, so a fit is no evidence yet.

#include "fuzz/triage/causes.hpp"

namespace snapcheck::fuzz {

/// What a rule can speak of.
struct Signs {
  std::string mistake;
  std::vector<std::string> words;  ///< Of the message of a refusal or a crash.
  Traits traits;                   ///< Of the case, and of a planner's own plan.
};

Signs signs_of(const oracle::Tool& tool, const Sighting& seen);

bool fits(const Clause& clause, const Signs& signs, const Sighting& seen);

/// Whether the fault makes a mistake on the case, and it is this very answer.
bool predicts(const oracle::Fault& fault, const Sighting& seen);
/// Whether the clause holds the mistake to its planted fault, and so not to its traits.
bool goes_by_fault(const Clause& clause, const Signs& signs);

/// The first of the known clauses that the mistake fits, or null.
const KnownClause* clause_for(const Causes& causes, const Sighting& seen);

}  // namespace snapcheck::fuzz

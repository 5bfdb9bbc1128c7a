#pragma once

#include "fuzz/campaign/run.hpp"

namespace snapcheck::fuzz {

struct GivenCase {
  std::string name;
  Case example;
};

/// The features of "paper" or of "full".
Features features_of_language(std::string_view language);

/// What suits these oracles: only what all of them read, and as many plans a task as any likes.
Recipe recipe_for(std::span<const oracle::Oracle> oracles, Features language);

/// The cases numbered from `unit * plans_per_task` on, up to before `cases`. With given cases, one
/// unit in four is a mutation of one of them.
struct Batch {
  Family family;
  Origin origin;
};
Batch batch_of(std::uint64_t seed, Count unit, Count cases, const Recipe& recipe,
               std::span<const GivenCase> given = {});

/// How many units hold that many cases.
Count units_for(Count cases, const Recipe& recipe);

/// Compares the given cases as they are, and then generated ones.
Summary run_campaign(const RunSettings& settings, std::span<const GivenCase> given = {});

}  // namespace snapcheck::fuzz

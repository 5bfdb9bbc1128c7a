#pragma once

// A campaign compares the engines, and any oracles, on many cases. A Run spreads them over threads,
// each with a Worker for the engines and an Examiner for each oracle. Mistakes go to the Ledger,
// which all threads share, and which keeps the smallest example of each cause on disk. What a run
// comes to is a Summary; those of shards can be merged.

#include "fuzz/campaign/run.hpp"

namespace snapcheck::fuzz {

struct GivenCase {
  std::string name;
  Case example;
  oracle::Writing writing{};
};

/// The features that `--without` names. Throws std::invalid_argument for a name that is neither a
/// feature's nor a form's, and then suggests one of those or of `others`.
Features features_left_out(const Definition& definition,
                           std::span<const std::string_view> others = {});

/// What was asked for, narrowed to what all these oracles read, with as many plans a task as any
/// likes.
Recipe recipe_for(const Definition& definition, std::span<const oracle::Oracle> oracles = {});

/// The cases numbered from `unit * plans_per_task` on, up to before `cases`. With given cases, one
/// unit in four is a mutation of one of them.
Batch batch_of(std::uint64_t seed, Count unit, Count cases, const Recipe& recipe,
               std::span<const GivenCase> given = {});

/// How many units hold that many cases.
Count units_for(Count cases, const Recipe& recipe);

/// Compares the given cases as they are, and then generated ones.
Summary run_campaign(const RunSettings& settings, std::span<const GivenCase> given = {});

}  // namespace snapcheck::fuzz
